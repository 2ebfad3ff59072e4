package linear

import (
	"math"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang/format"
)

// Restriction is w·b = r: a weight for each coefficient, then r. As a linear form it is w·b - r.
type Restriction []float64

// Weights returns w.
func (r Restriction) Weights() []float64 { return r[:len(r)-1] }

// At returns w·b - r.
func (r Restriction) At(b []float64) float64 { return floats.Dot(r.Weights(), b) - r[len(r)-1] }

func (r Restriction) isConstant() bool  { return floats.Norm(r.Weights(), 1) == 0 }
func (r Restriction) constant() float64 { return -r[len(r)-1] }

func (r Restriction) minus(other Restriction) Restriction {
	return floats.SubTo(make([]float64, len(r)), r, other)
}

func (r Restriction) times(x float64) Restriction {
	return floats.ScaleTo(make([]float64, len(r)), x, r)
}

// Text spells the restriction in the order of the coefficients, as in "- [y]a + 2*[y]b = 0".
func (r Restriction) Text(names []matrix.Name) string {
	number := func(x float64) string { return strings.TrimSpace(format.General(x, 9)) }
	var text strings.Builder
	for j, w := range r.Weights() {
		switch {
		case w == 0:
			continue
		case w < 0:
			text.WriteString("- ")
		case text.Len() > 0:
			text.WriteString("+ ")
		}
		if math.Abs(w) != 1 {
			text.WriteString(number(math.Abs(w)) + "*")
		}
		if names[j].Equation != "" {
			text.WriteString("[" + names[j].Equation + "]")
		}
		text.WriteString(names[j].Name + " ")
	}
	if text.Len() == 0 {
		text.WriteString("0 ")
	}
	return text.String() + "= " + number(r[len(r)-1])
}

// unit returns the form that is coefficient j.
func (c *Coefficients) unit(j int) Restriction {
	r := c.number(0)
	r[j] = 1
	return r
}

func (c *Coefficients) number(x float64) Restriction {
	return append(make(Restriction, len(c.names), len(c.names)+1), 0-x)
}
