package model

import (
	"fmt"
	"math"
	"strings"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

// link relates the mean of a generalized linear model to its index η.
type link struct {
	title, formula string
	of             func(mu float64) float64
	inverse        func(eta float64) mean
}

// mean is μ, 1 - μ to full precision, and the first two derivatives of μ in η.
type mean struct{ mu, rest, slope, curve float64 }

var (
	identityLink = link{"Identity", "u", func(mu float64) float64 { return mu }, func(eta float64) mean { return mean{eta, 1 - eta, 1, 0} }}
	logLink      = link{"Log", "ln(u)", math.Log, func(eta float64) mean {
		mu := math.Exp(eta)
		return mean{mu, -math.Expm1(eta), mu, mu}
	}}
	logitLink = link{"Logit", "ln(u/(1-u))", logOdds, func(eta float64) mean {
		p, q := dist.InvLogit(eta), dist.InvLogit(-eta)
		return mean{p, q, p * q, p * q * (q - p)}
	}}
	probitLink = link{"Probit", "invnorm(u)", dist.InvNormal, func(eta float64) mean {
		density := dist.NormalDensity(eta)
		return mean{dist.Normal(eta), dist.Normal(-eta), density, -eta * density}
	}}
	cloglogLink = link{"Complementary log-log", "ln(-ln(1-u))", func(mu float64) float64 { return math.Log(-math.Log1p(-mu)) }, func(eta float64) mean {
		hazard := math.Exp(eta)
		slope := math.Exp(eta - hazard)
		return mean{-math.Expm1(-hazard), math.Exp(-hazard), slope, slope * (1 - hazard)}
	}}
	loglogLink = link{"Log-log", "-ln(-ln(u))", func(mu float64) float64 { return -math.Log(-math.Log(mu)) }, func(eta float64) mean {
		m := cloglogLink.inverse(-eta)
		return mean{m.rest, m.mu, m.slope, -m.curve}
	}}
	logComplementLink = link{"Log complement", "ln(1-u)", func(mu float64) float64 { return math.Log1p(-mu) }, func(eta float64) mean {
		rest := math.Exp(eta)
		return mean{-math.Expm1(eta), rest, -rest, -rest}
	}}
)

// powerLink is η = μ^a, for a positive μ.
func powerLink(a float64) link {
	switch a {
	case 0:
		return logLink
	case 1:
		return identityLink
	}
	l := link{fmt.Sprintf("Power(%g)", a), fmt.Sprintf("u^(%g)", a), func(mu float64) float64 { return math.Pow(mu, a) }, func(eta float64) mean {
		mu := math.Exp(math.Log(eta) / a)
		slope := mu / (a * eta)
		return mean{mu, 1 - mu, slope, slope * (1/a - 1) / eta}
	}}
	if a == -1 {
		l.title, l.formula = "Reciprocal", "1/u"
	}
	return l
}

// readLink reads the option link(); without it, the family's default.
func readLink(text string, fallback link) (link, error) {
	word, rest := lang.CutName(strings.ToLower(strings.TrimSpace(text)))
	if text == "" {
		return fallback, nil
	}
	if a, ok := lang.ParseNumber(rest); ok && !missing.Is(a) && lang.Abbreviates(word, "POWer") {
		return powerLink(a), nil
	}
	for name, l := range map[string]link{
		"Identity": identityLink, "log": logLink, "Probit": probitLink, "Cloglog": cloglogLink, "LOGLog": loglogLink,
		"logc": logComplementLink, "Reciprocal": powerLink(-1), "LOGIt": logitLink, "l": logitLink,
	} {
		if rest == "" && lang.Abbreviates(word, name) {
			return l, nil
		}
	}
	return link{}, rc.New(rc.Syntax, "link(%s) not allowed", text).Advise("In mish the links are identity, log, logit, probit, cloglog, loglog, logc and power #.")
}
