package mvn

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/format"
)

// logger shows what the reporting options ask for.
type logger struct {
	out       *impute.Request
	objective string

	titles, iterations, estimates bool // of EM
	emDots, chainDots             bool
	sharesLine                    bool // with the driver's dots
	isDotting                     bool // a line of dots is open
}

func newLogger(s *spec) logger {
	has := s.args.Has
	p := logger{out: s.request, objective: s.prior.objective(), titles: !has("nolog"), sharesLine: has("dots")}
	p.estimates = s.emOnly || has("emoutput") || has("noisily")
	p.iterations = s.em != nil && (has("emlog") || p.estimates && p.titles && !s.em.hidesLog)
	p.emDots, p.chainDots = has("alldots") && !p.iterations, has("alldots") || has("mcmcdots")
	return p
}

func (p *logger) beginEM(m *model) {
	if p.titles {
		p.out.Printf("\nPerforming EM optimization:")
	}
	if p.titles && m.blank > 0 {
		p.out.Printf("note: %s omitted from EM estimation because of all imputation\n      variables missing.", format.Plural(m.blank, "observation"))
	}
	if p.iterations {
		p.out.Printf("")
	}
	if p.isDotting = p.emDots; p.isDotting {
		p.out.Print("  ")
	}
}

func (p *logger) emIteration(fit *emFit) {
	if p.iterations {
		p.out.Printf("%-15sObserved %s = %s", fmt.Sprintf("Iteration %d:", fit.iterations), p.objective, format.General(fit.logPosterior, 10))
	} else if fit.iterations > 0 {
		p.dot(fit.iterations)
	}
}

func (p *logger) endEM(m *model, fit *emFit) {
	outcome := fmt.Sprintf("%s = %s at iteration %d", p.objective, strings.TrimSpace(format.General(fit.logPosterior, 10)), fit.iterations)
	if !fit.converged {
		outcome += " (not converged)"
	}
	if !p.estimates {
		if p.titles {
			p.out.Printf("  observed %s", outcome)
		}
		return
	}
	c := m.census()
	line := func(text, label, number string) { p.out.Printf("%-41s%-20s = %9s", text, label, number) }
	p.out.Printf("")
	line("Expectation-maximization estimation", "Number obs", strconv.Itoa(c.rows))
	line("", "Number missing", strconv.Itoa(c.incomplete))
	line("", "Number patterns", strconv.Itoa(c.patterns))
	line("Prior: "+m.prior.String(), "Obs per pattern: min", strconv.Itoa(c.least))
	line("", format.Right("avg", 20), format.General(c.average(), 9))
	line("", format.Right("max", 20), strconv.Itoa(c.most))
	p.out.Printf("\nObserved %s", outcome)
	beta, sigma := m.matrices(fit.theta)
	p.out.ShowMatrix("Coef", beta)
	p.out.ShowMatrix("Sigma", sigma)
}

func (p *logger) beginChain() {
	if p.chainDots {
		p.out.Printf("\nPerforming MCMC data augmentation:")
	} else if p.titles {
		p.out.Printf("\nPerforming MCMC data augmentation ... ")
	}
}

// beginStretch announces the iterations that lead to imputation m.
func (p *logger) beginStretch(m int, isBurntIn bool, count int) {
	if p.isDotting = p.chainDots; !p.isDotting {
		return
	}
	if isBurntIn && p.sharesLine {
		p.out.Printf("")
	}
	if p.out.Print("  "); m > 0 {
		p.out.Print(fmt.Sprintf("imputing m=%d: ", m))
	}
	p.out.Print(fmt.Sprintf("%s %d ", choose.If(isBurntIn, "burn-between", "burn-in"), count))
}

func (p *logger) dot(n int) {
	if !p.isDotting {
		return
	}
	if n > 1 && n%50 == 1 {
		p.out.Print("\n    ")
	}
	if n%10 == 0 {
		p.out.Print(strconv.Itoa(n))
	} else {
		p.out.Print(".")
	}
}

func (p *logger) endDots() {
	if p.isDotting {
		p.out.Printf("")
	}
	p.isDotting = false
}
