package survey

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/survey"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/estimate"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

// summaryCommand is mean, proportion, total or ratio.
type summaryCommand struct{ name, list, weights, display string }

const (
	termList       = "varlist(numeric fv default=none)"
	summaryWeights = "fweight pweight iweight"
	summaryDisplay = "Level(cilevel) noHeader COEFLegend"
)

var summaryCommands = []summaryCommand{
	{"mean", termList, "aweight " + summaryWeights, summaryDisplay},
	{"PROPortion", termList, summaryWeights, summaryDisplay + " CITYPE(string) percent"},
	{"total", termList, summaryWeights, summaryDisplay},
	{"ratio", "anything", summaryWeights, summaryDisplay},
}

func (s summaryCommand) statistic() survey.Statistic {
	return survey.Statistic(strings.ToLower(s.name))
}

func (s summaryCommand) syntax() string {
	return fmt.Sprintf("[%s] [if] [in] [%s] [, over(varlist numeric) vce(string) CLuster(varname) %s]", s.list, s.weights, s.display)
}

func (s summaryCommand) run(c *session.Call) error {
	if !c.Given {
		return s.replay(c)
	}
	if isResampled, err := estimate.Resample(c); isResampled {
		return err
	}
	summary, style, err := s.read(c)
	if err != nil {
		return err
	}
	cluster, err := s.cluster(c)
	if err != nil {
		return err
	}
	sample, err := c.Sample()
	if err != nil {
		return err
	}
	if cluster != "" {
		sample = sample.Complete(c.Data, cluster)
	}
	means, err := summary.Estimate(c.Context(), c.Data, sample)
	if err != nil {
		return err
	}
	if err := means.AddVariance(c.Context(), cluster); err != nil {
		return err
	}
	c.E = means.Results
	if c.Weight.Kind != "" {
		c.E.SetText("wtype", string(c.Weight.Kind))
		c.E.SetText("wexp", "=", c.Weight.Exp)
	}
	c.E.SetText("cmdline", c.Line)
	c.MarkSample(means.Rows)
	c.R = report.Means(c.Out(), c.E, c.Data, style)
	return nil
}

func (s summaryCommand) replay(c *session.Call) error {
	if err := c.Bind(lang.MustParseSyntax("[, "+s.display+"]"), c.Tail); err != nil {
		return rc.From(err).Advise("Without variables, %s only shows the last estimates again.", c.Name)
	}
	switch {
	case c.E.Text("cmd") != c.Name || c.E.Matrix("b") == nil || c.E.Matrix("V") == nil:
		return rc.New(rc.NoEstimates, "last estimates not found").Advise("To estimate, type: %s VARLIST", c.Name)
	case c.E.Text("mi") != "":
		return rc.New(rc.NoEstimates, "last estimates not found").Advise("They are pooled; to show them again, type: mi estimate")
	}
	style, err := readStyle(c)
	if err == nil {
		c.R = report.Means(c.Out(), c.E, c.Data, style)
	}
	return err
}

func readStyle(c *session.Call) (report.MeansStyle, error) {
	interval, err := survey.ParseInterval(c.Option("citype").Text)
	return report.MeansStyle{
		Level: estimate.Level(c), Interval: interval, Percent: c.Has("percent"), NoHeader: c.Has("noheader"), Legend: c.Has("coeflegend"),
	}, err
}

func (s summaryCommand) read(c *session.Call) (survey.Summary, report.MeansStyle, error) {
	summary := survey.Summary{Statistic: s.statistic(), Over: c.Option("over").Names}
	style, err := readStyle(c)
	switch {
	case err != nil:
	case summary.Statistic == survey.Ratio:
		summary.Ratios, err = readRatios(c.Text, c.Data)
	default:
		summary.Terms, err = readTerms(c, summary.Statistic)
	}
	return summary, style, err
}

// readTerms takes the variables of a proportion as factors.
func readTerms(c *session.Call, statistic survey.Statistic) ([]lang.Term, error) {
	var terms []lang.Term
	for _, typed := range c.Terms {
		term := slices.Clone(typed)
		for i, factor := range term {
			switch {
			case factor.Omitted || factor.OmittedLevels != nil:
				return nil, rc.New(rc.Syntax, "operator o. not allowed").Advise("Leave out %s.", typed)
			case statistic == survey.Proportion && !factor.Categorical && len(term) > 1:
				return nil, rc.New(rc.Syntax, "continuous variables not allowed in an interaction").Advise("proportion takes categories; for %s, use mean.", typed)
			case statistic == survey.Proportion || factor.Categorical:
				term[i].Categorical, term[i].Base, term[i].BaseAt = true, lang.NoBase, 0
			}
		}
		terms = append(terms, term)
	}
	return terms, nil
}

// readRatios reads "[name:] y [/] x", or several of them in parentheses.
func readRatios(text string, variables lang.Variables) ([]survey.Quotient, error) {
	var ratios []survey.Quotient
	for rest := strings.TrimSpace(text); rest != ""; rest = strings.TrimSpace(rest) {
		one, after := rest, ""
		if inside, tail, isGroup := lang.CutGroup(rest); isGroup && rest[0] == '(' {
			one, after = inside, tail
		}
		name, pair, isNamed := strings.Cut(one, ":")
		if name = strings.TrimSpace(name); !isNamed {
			name, pair = fmt.Sprintf("_ratio_%d", len(ratios)+1), one
		}
		words := strings.Fields(strings.Replace(pair, "/", " ", 1))
		if len(words) != 2 || !lang.IsName(name) || slices.ContainsFunc(ratios, func(q survey.Quotient) bool { return q.Name == name }) {
			return nil, rc.New(rc.Syntax, "invalid ratio specification '%s'", lang.Excerpt(one)).Advise("Type ratio y/x, or ratio (first: y/x) (second: z/x), with distinct names.")
		}
		numerator, err := lang.FindVariable(words[0], variables)
		denominator, otherErr := lang.FindVariable(words[1], variables)
		if err := cmp.Or(err, otherErr); err != nil {
			return nil, err
		}
		if err := lang.CheckNumeric([]string{numerator, denominator}, variables); err != nil {
			return nil, err
		}
		ratios, rest = append(ratios, survey.Quotient{Name: name, Numerator: numerator, Denominator: denominator}), after
	}
	return ratios, nil
}

// cluster reads vce() and cluster(), and returns the cluster variable if there is one.
func (s summaryCommand) cluster(c *session.Call) (string, error) {
	usual := "analytic"
	if s.statistic() == survey.Ratio {
		usual = "LINEARized"
	}
	word, rest := lang.CutWord(c.Option("vce").Text)
	switch rest = strings.TrimSpace(rest); {
	case word != "" && c.Has("cluster"):
		return "", rc.New(rc.Syntax, "option vce() may not be combined with cluster()")
	case word == "" || lang.Abbreviates(word, usual) && rest == "":
		return c.Variable("cluster"), nil
	case lang.Abbreviates(word, "CLuster") && rest != "":
		return lang.FindVariable(rest, c.Data)
	}
	return "", rc.New(rc.Syntax, "vce(%s) not allowed", c.Option("vce").Text).Advise("%s has vce(%s), vce(cluster VARIABLE), vce(bootstrap) and vce(jackknife).", c.Name, strings.ToLower(usual))
}
