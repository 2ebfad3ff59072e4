package expr

import (
	"maps"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
)

// lackingFunctions are those of Stata that mish does not have, and what comes nearest.
var lackingFunctions = []struct{ names, nearest string }{
	{"bofd dofb", "It has no business calendars. The nearest is dow()."},
	{"Clockdiff Clockdiff_frac", "The nearest are clockdiff() and clockdiff_frac(), which ignore leap seconds."},
	{"coleqnumb roweqnumb colnfreeparms rownfreeparms", "The nearest are colnumb() and rownumb()."},
	{"vech vecp invvech invvecp", "The nearest is vec()."},
	{"filewrite", "The nearest are the commands log and export delimited."},
	{"frval _frval", "It has no frames. The nearest is the command merge."},
	{"matrix", "Type the name of the matrix alone."},
	{"rcauchy cauchy cauchyden cauchytail invcauchy invcauchytail lncauchyden", "The Cauchy distribution is t with 1 degree of freedom: rt(), t(), tden() and invt()."},
	{
		"rweibull rweibullph weibull weibullden weibulltail weibullph weibullphden weibullphtail invweibull invweibulltail invweibullph invweibullphtail " +
			"exponentialden invexponential invexponentialtail rlaplace laplace laplaceden laplacetail invlaplace invlaplacetail lnlaplaceden",
		"Write its formula with exp() and ln(); for draws, apply the inverse to runiform().",
	},
	{"logisticden invlogistic invlogistictail", "The nearest are logit() and invlogit()."},
	{"rhypergeometric hypergeometric hypergeometricp", "The nearest are comb(), and the command tabi with the option exact."},
	{"rigaussian igaussian igaussianden igaussiantail invigaussian invigaussiantail lnigaussianden", "The nearest are rgamma(), gammap() and gammaden()."},
	{"dgammapda dgammapdada dgammapdadx dgammapdx dgammapdxdx lnigammaden", "The nearest are gammap() and gammaden()."},
	{"binormal lnmvnormalden lnwishartden lniwishartden", "It has only distributions of one variable, such as normal() and lnnormalden()."},
	{"invnbinomial invnbinomialtail", "The nearest are nbinomial() and invibeta()."},
	{
		"nchi2 nchi2den nchi2tail invnchi2 invnchi2tail npnchi2 nF nFden nFtail invnF invnFtail npnF nt ntden nttail invnt invnttail npnt nibeta nbetaden invnibeta",
		"It has only the central distributions: chi2(), F(), t() and ibeta().",
	},
	{"tukeyprob invtukeyprob dunnettprob invdunnettprob", "The nearest are ttail() and invttail(), with a Bonferroni correction."},
	{"collatorlocale collatorversion wordbreaklocale ustrcompareex ustrsortkeyex", "The nearest are ustrcompare() and ustrsortkey()."},
	{"norm normden", "Use its present name, normal() or normalden()."},
	{"chiprob fprob tprob invchi", "Use chi2tail(), Ftail(), 2*ttail() or invchi2tail()."},
	{"lnfact issym", "Use its present name, lnfactorial() or issymmetric()."},
}

// CheckFunction returns an error unless there is a function of this name, whether it gives a matrix or not.
func CheckFunction(name string) error {
	if _, known := functions[name]; known || givesMatrix(name) || name == "scalar" || slices.Contains(callFunctions, name) {
		return nil
	}
	for _, group := range lackingFunctions {
		if slices.Contains(strings.Fields(group.names), name) {
			return rc.New(rc.UnknownFunction, "%s() is a Stata function that mish lacks", name).Advise("%s", group.nearest)
		}
	}
	return unknownFunction(name)
}

func unknownFunction(name string) error {
	return lang.Suggest(rc.New(rc.UnknownFunction, "unknown function %s()", name), name, slices.Sorted(maps.Keys(functions)))
}
