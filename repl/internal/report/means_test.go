package report

import (
	"strings"
	"testing"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/store"
)

// The numbers and lines are those of mi estimate: proportion in github.com/jwb133/MissingDataOslo2019. The
// limits there have more digits behind them than these inputs, so five decimals are compared.
func TestPooledProportions(t *testing.T) {
	names := matrix.Names("0.ALQ150", "1.ALQ150")
	v := matrix.Named(names, names)
	v.Set(0, 0, .0065513*.0065513)
	v.Set(1, 1, .0065513*.0065513)
	var e stored.Results
	for name, text := range map[string]string{"mi": "mi", "cmd_mi": "proportion", "title": "Proportion estimation", "dfadjust_mi": "Small sample", "vce": "analytic"} {
		e.SetText(name, text)
	}
	for name, x := range map[string]float64{"M_mi": 10, "N_mi": 4441, "df_min_mi": 169.5, "df_max_mi": 169.5} {
		e.SetNumber(name, x)
	}
	e.SetMatrix("b_mi", matrix.Row("y1", names, []float64{.8197028, .1802972}))
	e.SetMatrix("V_mi", v)
	e.SetMatrix("df_mi", matrix.Row("df", names, []float64{169.5, 169.5}))
	var printed strings.Builder
	Means(&printed, e, store.New(0), MeansStyle{Level: 95})
	for _, want := range []string{
		"Multiple-imputation estimates     Imputations     =         10\n",
		"DF adjustment:   Small sample     DF:     min     =     169.50\n",
		"Within VCE type:     Analytic             max     =     169.50\n",
		"             |                                   Normal\n",
		"          1  |   .1802972   .0065513      .16736",
	} {
		if !strings.Contains(printed.String(), want) {
			t.Errorf("no %q in:\n%s", want, &printed)
		}
	}
}
