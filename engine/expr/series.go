package expr

import (
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store/series"
)

// operated is a variable with a time-series operator. It looks across by-groups, but not across panels.
func (c *compiler) operated(name string) (Compiled, error) {
	operator, word := lang.SplitSeries(name)
	v, err := c.variable(word)
	if err != nil {
		return Compiled{}, err
	}
	if v.IsString() {
		return Compiled{}, typeMismatch("%s is a string variable, and time-series operators take numeric ones.", v.Name())
	}
	if c.times == nil {
		if c.times, err = series.Open(c.Data, name); err != nil {
			return Compiled{}, err
		}
	}
	return number(c.times.Apply(operator, v)), nil
}

// operatedCell is L.x[i].
func (c *compiler) operatedCell(name string, subscript lang.Expr) (Compiled, error) {
	value, err := c.operated(name)
	if err != nil {
		return Compiled{}, err
	}
	index, err := c.numeric(subscript, "A subscript")
	locate := c.locator(index)
	return number(func(row int) float64 {
		if at, ok := locate(row); ok {
			return value.Number(at)
		}
		return missing.Dot
	}), err
}
