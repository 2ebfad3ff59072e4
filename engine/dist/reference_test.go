package dist

import (
	"math"
	"testing"
)

var inf = math.Inf(1)

// near reports whether got is within a relative tolerance of want.
func near(got, want, tolerance float64) bool {
	return got == want || math.Abs(got-want) <= tolerance*math.Abs(want) && !math.IsInf(want, 0)
}

// Each value is what R 4.2.2 gives for the call beside it.
func TestAgainstR(t *testing.T) {
	const tolerance = 3e-13 // relative; a tail of exp(-700) carries 700 roundings of its exponent
	for _, c := range []struct {
		call      string
		got, want float64
	}{
		{"pnorm(-37)", Normal(-37), 5.725571222524577e-300},
		{"pnorm(1.5)", Normal(1.5), 0.9331927987311419},
		{"dnorm(30.1)", NormalDensity(30.1), 7.300259384280611e-198},
		{"dnorm(50, log=TRUE)", LogNormalDensity(50), -1250.918938533205},
		{"pnorm(-1e6, log=TRUE)", LogNormal(-1e6), -500000000014.7344},
		{"pnorm(-30.5, log=TRUE)", LogNormal(-30.5), -469.4627373229121},
		{"pnorm(-2, log=TRUE)", LogNormal(-2), -3.783184333682032},
		{"pnorm(20, log=TRUE)", LogNormal(20), -2.753624118606234e-89},
		{"qnorm(1e-300)", InvNormal(1e-300), -37.0470962993612},
		{"qnorm(0.975)", InvNormal(0.975), 1.959963984540054},
		{"plogis(-700)", InvLogit(-700), 9.859676543759771e-305},
		{"plogis(2)", InvLogit(2), 0.8807970779778823},
		{"digamma(0.001)", Digamma(0.001), -1000.57557193181},
		{"digamma(7.5)", Digamma(7.5), 1.946757484246087},
		{"digamma(1e9)", Digamma(1e9), 20.72326583644641},
		{"digamma(-2.3)", Digamma(-2.3), 3.317323157561826},
		{"trigamma(0.2)", Trigamma(0.2), 26.26737720542378},
		{"trigamma(10)", Trigamma(10), 0.1051663356816857},
		{"trigamma(-2.3)", Trigamma(-2.3), 14.7259121609613},
		{"pt(-2, 5)", T(5, -2), 0.05096973941492914},
		{"pt(4, 0.3)", T(0.3, 4), 0.7697790704606402},
		{"pt(-1e200, 1)", T(1, -1e200), 3.183098861837795e-201},
		{"pt(-1.96, 1e14)", T(1e14, -1.96), 0.02499789514822183},
		{"pt(40, 30, lower=FALSE)", TTail(30, 40), 6.863022597203181e-28},
		{"pt(30, 1e6, lower=FALSE)", TTail(1e6, 30), 6.010047116831666e-198},
		{"pt(9, 1e20, lower=FALSE)", TTail(1e20, 9), 1.128588405953842e-19},
		{"pt(9, 1e300, lower=FALSE)", TTail(1e300, 9), 1.128588405953842e-19},
		{"dt(0, 3)", TDensity(3, 0), 0.3675525969478614},
		{"dt(-2, 7.5)", TDensity(7.5, -2), 0.06273648094096247},
		{"dt(3, 1e15)", TDensity(1e15, 3), 0.004431848411938078},
		{"qt(1e-200, 1)", InvT(1, 1e-200), -3.183098861837907e+199},
		{"qt(0.3, 4)", InvT(4, 0.3), -0.5686490630497055},
		{"qt(0.025, 1e14)", InvT(1e14, 0.025), -1.959963984540078},
		{"qt(0.025, 12.7, lower=FALSE)", InvTTail(12.7, 0.025), 2.165567731368725},
		{"qt(1e-100, 1e6, lower=FALSE)", InvTTail(1e6, 1e-100), 21.27586598549061},
		{"qt(0.025, Inf, lower=FALSE)", InvTTail(inf, 0.025), 1.959963984540054},
		{"pchisq(1e-20, 3)", Chi2(3, 1e-20), 2.659615202676218e-31},
		{"pchisq(8, 10)", Chi2(10, 8), 0.3711630648201266},
		{"pchisq(997000, 1e6)", Chi2(1e6, 997000), 0.0168780211268397},
		{"pchisq(3.84, 1, lower=FALSE)", Chi2Tail(1, 3.84), 0.05004352124870522},
		{"pchisq(1000, 4, lower=FALSE)", Chi2Tail(4, 1000), 3.569412779777384e-215},
		{"pchisq(1.000001e14, 1e14, lower=FALSE)", Chi2Tail(1e14, 1.000001e14), 7.687426951852753e-13},
		{"dchisq(0.5, 1)", Chi2Density(1, 0.5), 0.4393912894677224},
		{"dchisq(60, 50)", Chi2Density(50, 60), 0.02129805726205889},
		{"qchisq(1e-50, 1)", InvChi2(1, 1e-50), 1.5707963267949e-100},
		{"qchisq(0.4, 20)", InvChi2(20, 0.4), 17.80882947319424},
		{"qchisq(1e-300, 2, lower=FALSE)", InvChi2Tail(2, 1e-300), 1381.551055796427},
		{"qchisq(0.05, 1e8, lower=FALSE)", InvChi2Tail(1e8, 0.05), 100023262.880047},
		{"pf(0.5, 3, 10)", F(3, 10, 0.5), 0.3093777544664426},
		{"pf(2, Inf, 7)", F(inf, 7, 2), 0.8352254826103421},
		{"pf(0.9, 5000, 8000)", F(5000, 8000, 0.9), 1.953709525393495e-05},
		{"pf(1e6, 2, 20, lower=FALSE)", FTail(2, 20, 1e6), 9.999000054997739e-51},
		{"pf(2.5, 3, 1e16, lower=FALSE)", FTail(3, 1e16, 2.5), 0.05755845197263677},
		{"pf(200, 3, 1e300, lower=FALSE)", FTail(3, 1e300, 200), 1.007843592164519e-129},
		{"pf(2.5, 3, Inf, lower=FALSE)", FTail(3, inf, 2.5), 0.05755845197263641},
		{"pf(2, 0.01, 4, lower=FALSE)", FTail(0.01, 4, 2), 0.02132311334027405},
		{"df(1.3, 4, 9)", FDensity(4, 9, 1.3), 0.327986215888271},
		{"df(1.3, 4, Inf)", FDensity(4, inf, 1.3), 0.3862226067145362},
		{"qf(0.1, 5, 12)", InvF(5, 12, 0.1), 0.3059751549006929},
		{"qf(0.05, 3, 40, lower=FALSE)", InvFTail(3, 40, 0.05), 2.838745398020643},
		{"qf(0.05, 3, Inf, lower=FALSE)", InvFTail(3, inf, 0.05), 2.604909301083727},
		{"pbeta(0.4, 2, 3)", Beta(2, 3, 0.4), 0.5248},
		{"pbeta(0.9, 0.01, 0.02)", Beta(0.01, 0.02, 0.9), 0.6809152058570811},
		{"pbeta(0.39, 999, 1500)", Beta(999, 1500, 0.39), 0.1596236595353866},
		{"pbeta(0.3, 1001, 1500)", Beta(1001, 1500, 0.3), 8.785039207997957e-27},
		{"pbeta(1e-18, 4, 1e18)", Beta(4, 1e18, 1e-18), 0.01898815687615382},
		{"pbeta(0.01, 1e-12, 5, lower=FALSE)", BetaTail(1e-12, 5, 0.01), 2.561538183485483e-12},
		{"pbeta(0.99, 30, 40, lower=FALSE)", BetaTail(30, 40, 0.99), 1.785074988033477e-61},
		{"pbeta(0.41, 2e4, 3e4, lower=FALSE)", BetaTail(2e4, 3e4, 0.41), 2.646916100953464e-06},
		{"dbeta(0.1, 0.5, 0.5)", BetaDensity(0.5, 0.5, 0.1), 1.061032953945969},
		{"dbeta(0.42, 200, 300)", BetaDensity(200, 300, 0.42), 11.87071728473988},
		{"qbeta(1e-40, 2, 5)", InvBeta(2, 5, 1e-40), 2.581988897471608e-21},
		{"qbeta(0.8, 0.5, 0.3)", InvBeta(0.5, 0.3, 0.8), 0.9868252089789052},
		{"qbeta(1e-20, 3, 400, lower=FALSE)", InvBetaTail(3, 400, 1e-20), 0.1245749895701578},
		{"pgamma(0.5, 0.05)", Gamma(0.05, 0.5), 0.971317371244164},
		{"pgamma(990, 999)", Gamma(999, 990), 0.3916379039250783},
		{"pgamma(990, 1000)", Gamma(1000, 990), 0.379521378537964},
		{"pgamma(0.5, 1e-12, lower=FALSE)", GammaTail(1e-12, 0.5), 5.597735947764542e-13},
		{"pgamma(1.3, 0.2, lower=FALSE)", GammaTail(0.2, 1.3), 0.03363405983577614},
		{"pgamma(3000, 2000, lower=FALSE)", GammaTail(2000, 3000), 1.374512370354372e-84},
		{"dgamma(1e-9, 0.3)", GammaDensity(0.3, 1e-9), 666961.8254452845},
		{"dgamma(9, 12)", GammaDensity(12, 9), 0.09702006218883033},
		{"qgamma(0.3, 0.05)", InvGamma(0.05, 0.3), 2.037897188732651e-11},
		{"qgamma(1e-30, 5000)", InvGamma(5000, 1e-30), 4232.272148948779},
		{"qgamma(0.01, 7, lower=FALSE)", InvGammaTail(7, 0.01), 14.5706188703364},
		{"pbinom(6, 20, 0.4)", Binomial(20, 6, 0.4), 0.2500106719378222},
		{"pbinom(90, 1e15, 1e-13)", Binomial(1e15, 90, 1e-13), 0.1713851193217487},
		{"pbinom(89, 100, 0.2, lower=FALSE)", BinomialTail(100, 90, 0.2), 2.365727121870885e-51},
		{"dbinom(6, 20, 0.4)", BinomialMass(20, 6, 0.4), 0.124411699214785},
		{"dbinom(0, 20, 0.4)", BinomialMass(20, 0, 0.4), 3.656158440062977e-05},
		{"dbinom(20, 20, 0.4)", BinomialMass(20, 20, 0.4), 1.099511627776003e-08},
		{"dbinom(250100, 1e6, 0.25)", BinomialMass(1e6, 250100, 0.25), 0.0008969561859958905},
		{"ppois(2, 3.5)", Poisson(3.5, 2), 0.3208471988621341},
		{"ppois(999999000000, 1e12)", Poisson(1e12, 999999000000), 0.1586553749168798},
		{"ppois(99, 2, lower=FALSE)", PoissonTail(2, 100), 1.875389113987819e-129},
		{"dpois(2, 3.5)", PoissonMass(3.5, 2), 0.1849589734617008},
		{"dpois(380, 400)", PoissonMass(400, 380), 0.01230448325804952},
		{"pnbinom(4, 2.5, 0.3)", NegBinomial(2.5, 4, 0.3), 0.4589966166928933},
		{"pnbinom(4999, 0.001, 0.01, lower=FALSE)", NegBinomialTail(0.001, 5000, 0.01), 2.955322689198089e-27},
		{"dnbinom(4, 2.5, 0.3)", NegBinomialMass(2.5, 4, 0.3), 0.1067990307861262},
		{"dnbinom(0, 2.5, 0.3)", NegBinomialMass(2.5, 0, 0.3), 0.04929503017546494},
	} {
		if !near(c.got, c.want, tolerance) {
			t.Errorf("%s: got %.16g, want %.16g", c.call, c.got, c.want)
		}
	}
}

// R has no such functions, or is itself inexact here. The values are from mpmath 1.3 at 60 digits.
func TestAgainstHighPrecision(t *testing.T) {
	const tolerance = 5e-15 // relative
	for _, c := range []struct {
		name      string
		got, want float64
	}{
		{"mass, ordinary", LogNormalBetween(-1, 2), -0.20016629432446258},
		{"mass, nearly all", LogNormalBetween(-9, 10), -1.1286646044840823e-19},
		{"mass, one side", LogNormalBetween(1, 1.5), -2.3876196688239346},
		{"mass, narrow", LogNormalBetween(2, 2.000000000001), -30.549870752503303},
		{"mass, barely narrow", LogNormalBetween(0.9, 0.999), -3.6823893721141264},
		{"mass, far", LogNormalBetween(300, 300.001), -45007.972946775006},
		{"mass, far and open", LogNormalBetween(400, inf), -80006.910409330215},
		{"quantile, ordinary", InvNormalBetween(-1, 2, 0.8), 0.89098333713037475},
		{"quantile, upper tail", InvNormalBetween(9, inf, 0.5), 9.0757870654918333},
		{"quantile, far", InvNormalBetween(300, 300.01, 0.25), 300.00090406841583},
		{"quantile, far and open", InvNormalBetween(-inf, -500, 0.001), -500.01381526443658},
		{"quantile, u near 1", InvNormalBetween(-1, inf, 0.999999999999999), 7.962840264239774},
		{"quantile, underflowing", InvNormalBetween(-inf, -29, 1e-200), -41.967797902860004},
		{"subnormal probability", InvNormal(1e-320), -38.269125343032651},
		{"far gamma quantile", InvGammaTail(2.3, 1.2e-14), 36.615456008174734},
		{"t near its median", InvT(1, 0.5+0x1p-40), 2.8572618735686713e-12},
	} {
		if !near(c.got, c.want, tolerance) {
			t.Errorf("%s: got %.17g, want %.17g", c.name, c.got, c.want)
		}
	}
}
