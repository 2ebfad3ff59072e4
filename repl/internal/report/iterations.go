package report

import (
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/format"
)

// Note prints a note of a model or an imputation.
func Note(w io.Writer, text string) {
	lead := "note: "
	for line := range strings.Lines(text) {
		Paragraph(w, lead, Printable(strings.TrimSpace(line)))
		lead = strings.Repeat(" ", len(lead))
	}
}

// IterationLog is a model.Observer that prints what the maximize options ask for.
type IterationLog struct {
	W        io.Writer
	Options  *lang.Args
	LineSize int
	Hidden   bool // only notes are shown

	technique string
}

// Note prints a note; one in parentheses as it is.
func (l *IterationLog) Note(text string) {
	if strings.HasPrefix(text, "(") {
		fmt.Fprintln(l.W, text)
	} else {
		Note(l.W, text)
	}
}

// Stage prints the title of a maximization.
func (l *IterationLog) Stage(title string) {
	if l.technique = "nr"; l.Hidden {
		return
	}
	if fmt.Fprintln(l.W); title != "" {
		fmt.Fprintf(l.W, "%s\n\n", title)
	}
}

// Iteration prints a line of the log.
func (l *IterationLog) Iteration(it model.Iteration) {
	if l.Hidden {
		return
	}
	if it.Technique != l.technique {
		fmt.Fprintf(l.W, "(%s technique to %s)\n", choose.If(it.Number == 0, "setting", "switching"), it.Technique)
		l.technique = it.Technique
	}
	remark := ""
	if it.NotConcave {
		remark = "(not concave)"
	}
	fmt.Fprintf(l.W, "%-13s %s = %s  %s\n", fmt.Sprintf("Iteration %d:", it.Number), likelihoodName(it.Pseudo), format.General(it.LogLik, 10), remark)
	if l.Options.Has("showstep") && it.Number > 0 {
		fmt.Fprintf(l.W, "%14sstep length = %s of the full step\n", "", Number(math.Ldexp(1, -it.Halvings)))
	}
	if l.Options.Has("showtolerance") {
		fmt.Fprintf(l.W, "%14sreldif(b) = %s, reldif(ll) = %s, g inv(H) g' = %s\n", "", Number(it.CoefficientChange), Number(it.LogLikChange), Number(it.ScaledGradient))
	}
	if l.Options.Has("trace") || l.Options.Has("gradient") || l.Options.Has("hessian") {
		l.details(it)
	}
}

func (l *IterationLog) details(it model.Iteration) {
	b, gradient, information := it.Details()
	for _, detail := range []struct {
		option, title string
		matrix        *matrix.Matrix
	}{{"trace", "Coefficient vector", b}, {"gradient", "Gradient vector", gradient}, {"hessian", "Negative Hessian matrix", information}} {
		if l.Options.Has(detail.option) {
			fmt.Fprintf(l.W, "%s:\n", detail.title)
			Matrix(l.W, detail.matrix, MatrixStyle{Format: format.MustParse("%9.0g"), Width: l.LineSize, NoHeader: true})
			fmt.Fprintln(l.W)
		}
	}
}
