package model

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

// The declarations of options that several models share.
const (
	maximizeSyntax = " DIFficult TECHnique(string) ITERate(integer 300) noLOg TRace GRADient showstep HESSian SHOWTOLerance" +
		" TOLerance(real 1e-6) LTOLerance(real 1e-7) NRTOLerance(real 1e-5) NONRTOLerance from(string)"
	likelihoodWeights = "fweight iweight pweight"
	offsetSyntax      = "noCONStant OFFset(varname numeric ts)"
	countSyntax       = offsetSyntax + " Exposure(varname numeric ts)"
)

type maximizeOptions struct {
	techniques  []technique // taken in turn
	iterations  int
	difficult   bool
	tolerance   float64 // on the relative change in the coefficients
	lTolerance  float64 // on that in the log likelihood
	nrTolerance float64 // on g (-H)^-1 g'; negative under nonrtolerance
	isDefault   bool    // no tolerance was given
}

// technique is an algorithm, and for how many iterations it runs before the next takes over.
type technique struct {
	name       string
	iterations int
}

func defaultMaximizeOptions() maximizeOptions {
	return maximizeOptions{[]technique{{"nr", 1}}, 300, false, 1e-6, 1e-7, 1e-5, true}
}

// isUsual reports whether the user left the maximizer to itself.
func (o maximizeOptions) isUsual() bool {
	usual := defaultMaximizeOptions()
	return o.isDefault && o.iterations == usual.iterations && slices.Equal(o.techniques, usual.techniques)
}

func readMaximizeOptions(args *lang.Args) (maximizeOptions, error) {
	o := defaultMaximizeOptions()
	for name, setting := range map[string]*float64{"tolerance": &o.tolerance, "ltolerance": &o.lTolerance, "nrtolerance": &o.nrTolerance} {
		if args.Has(name) {
			*setting, o.isDefault = args.Real(name), false
		}
	}
	if args.Has("iterate") {
		o.iterations = args.Int("iterate")
	}
	if min(o.tolerance, o.lTolerance, o.nrTolerance, float64(o.iterations)) < 0 {
		return o, rc.New(rc.Syntax, "iterate() and the tolerances may not be negative")
	}
	if args.Has("nonrtolerance") {
		if args.Has("nrtolerance") {
			return o, rc.New(rc.Syntax, "options nrtolerance() and nonrtolerance may not be combined")
		}
		o.nrTolerance, o.isDefault = -1, false
	}
	o.difficult = args.Has("difficult")
	if !args.Has("technique") {
		return o, nil
	}
	o.techniques = nil
	for word := range strings.FieldsSeq(cmp.Or(strings.TrimSpace(args.Option("technique").Text), "nr")) {
		switch count, err := strconv.Atoi(word); {
		case word == "nr" || word == "bhhh" || word == "bfgs" || word == "dfp":
			o.techniques = append(o.techniques, technique{word, 5})
		case err == nil && count > 0 && count < 1<<20 && len(o.techniques) > 0:
			o.techniques[len(o.techniques)-1].iterations = count
		default:
			return o, rc.New(rc.Syntax, "technique(%s) not allowed", word).
				Advise("The techniques are nr, bhhh, bfgs and dfp; each may be followed by a number of iterations.")
		}
	}
	return o, nil
}

// techniqueAt returns the algorithm of an iteration, counted from 0.
func (o maximizeOptions) techniqueAt(iteration int) string {
	for i := 0; ; i++ {
		t := o.techniques[i%len(o.techniques)]
		if iteration -= t.iterations; iteration < 0 {
			return t.name
		}
	}
}

var (
	fromSyntax         = lang.MustParseSyntax("anything(equalok) [, skip copy]")
	blanksAroundEquals = regexp.MustCompile(`\s*=\s*`)
)

// readFrom returns the starting values of from() for the coefficients of e(b); those that it does not
// name start at 0. It takes matrices, name=value pairs, and with copy plain numbers.
func (p *Problem) readFrom(names []matrix.Name) ([]float64, error) {
	args, err := fromSyntax.Bind(p.Args.Option("from").Text, p.data())
	if err != nil {
		return nil, err
	}
	var given []matrix.Name
	var values []float64
	for item := range strings.FieldsSeq(blanksAroundEquals.ReplaceAllString(args.Text, "=")) {
		name, number, isPair := strings.Cut(item, "=")
		if !isPair {
			name, number = "", item
		}
		if x, ok := lang.ParseNumber(number); ok && (isPair || args.Has("copy")) {
			given, values = append(given, matrix.ParseName(name)), append(values, x)
			continue
		}
		m, err := p.Scope.FindMatrix(item)
		if err != nil || min(m.Rows(), m.Cols()) > 1 {
			return nil, rc.New(rc.Syntax, "from() is invalid at %s", lang.Excerpt(item)).Advise("Give a row vector, name=value pairs, or numbers followed by: , copy")
		}
		if m.Rows() > 1 {
			m = m.Transpose()
		}
		given, values = append(given, m.ColNames...), append(values, m.Cells...)
	}
	if args.Has("copy") && len(values) != len(names) {
		return nil, rc.New(rc.Conformability, "initial vector: matrix must be dimension %d", len(names))
	}
	start := make([]float64, len(names))
	for i, x := range values {
		j := i
		if !args.Has("copy") {
			j = matrix.Find(names, given[i])
		}
		switch {
		case missing.Is(x):
			return nil, rc.New(rc.MatrixMissing, "initial vector has missing values")
		case j >= 0:
			start[j] = x
		case !args.Has("skip"):
			return nil, rc.New(rc.NotFound, "initial vector: extra parameter %s found", given[i]).Advise("To pass over it, type: from(..., skip)")
		}
	}
	return start, nil
}
