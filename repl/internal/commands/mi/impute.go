package mi

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/estimate"
	"github.com/mish-stats/mish/repl/internal/commands/files"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/repl/internal/usermethod"
	"github.com/mish-stats/mish/store/atomicfile"
	"github.com/mish-stats/mish/store/mi"
)

// methodOptions returns the syntax of the method that starts tail. One in ado has the common options and its own.
func methodOptions(s *session.Session, tail string) []*lang.Syntax {
	word, _ := lang.CutName(tail)
	if entry, found := s.Methods.Find(word); found && entry.Syntax != "" {
		if syntax, err := lang.ParseSyntax(entry.Syntax); err == nil {
			return []*lang.Syntax{syntax}
		}
	}
	return []*lang.Syntax{lang.MustParseSyntax("[, " + impute.CommonOptions + " *]")}
}

func methodNames(s *session.Session, tail string) []string {
	if tail != "" {
		return nil
	}
	return usermethod.Names(s)
}

func imputeValues(c *session.Call) error {
	set, err := mi.Open(c.Data)
	if err != nil {
		return err
	}
	word, command := lang.CutName(c.Tail)
	method, err := usermethod.Find(c.Session, word)
	if err != nil {
		return err
	}
	var names []string
	checkFile := func(name string, replace bool) (string, error) {
		path, err := files.CheckDestination(name, replace)
		if err != nil {
			return "", err
		}
		names = append(names, name)
		return path, atomicfile.Check(path)
	}
	result, failure := impute.Run(c.Context(), impute.Job{
		Method: method, Command: command, Set: set, Env: c.Session, Observer: &progress{Call: c},
		Find:      func(name string) (impute.Entry, error) { return usermethod.Find(c.Session, name) },
		CheckFile: checkFile,
	})
	if result == nil {
		return failure
	}
	if err := keepResult(c, set, result, failure != nil); err != nil {
		return err
	}
	c.R = result.Results
	if len(result.Histories) > 0 {
		c.Chains = session.NewChains(set, result)
	}
	switch count := result.Added + result.Updated; {
	case failure != nil:
		report.Paragraph(c.Alerts(), "note: ", fmt.Sprintf("keepdone kept the %s finished before the stop, %s.",
			format.Plural(count, "imputation"), report.Imputations(result.First, result.First+count-1)))
		for _, name := range names {
			report.Paragraph(c.Alerts(), "note: ", "file "+report.Printable(name)+" was not saved, since the run did not finish.")
		}
	case count > 0:
		report.Imputation(c.Out(), result)
	case !result.DrawsNothing:
		report.Note(c.Out(), "no soft missing (.) values of "+c.R.Text("ivars")+" are in the imputation sample; imputing nothing.")
	}
	for _, note := range result.Notes {
		report.Note(c.Out(), note)
	}
	noteStale(c, set, result)
	warnOfRepeats(c, set, set.M-result.Added)
	remember(c, set, result)
	for _, group := range result.Groups {
		if group.Failure != nil {
			failure := rc.From(group.Failure)
			report.Paragraph(c.Alerts(), "Warning: ", report.Printable("nothing was imputed for "+group.Label+": "+failure.Message+". "+strings.Join(failure.Advice, " ")))
		}
	}
	return failure
}

// keepResult keeps the imputations and the trace files, or neither.
func keepResult(c *session.Call, set *mi.Set, result *impute.Report, wasStopped bool) error {
	var traces atomicfile.Batch
	defer traces.Discard()
	for _, file := range result.Files {
		if err := files.StageDataset(c, &traces, file.Path, file.Data); err != nil {
			return err
		}
	}
	if !result.DrawsNothing {
		ctx := c.Context()
		if wasStopped { // the interruption must not also stop what keepdone is for
			ctx = context.WithoutCancel(ctx)
		}
		if err := keep(ctx, c, set); err != nil {
			return err
		}
	}
	return traces.Commit()
}

// warnOfRepeats looks for an earlier imputation among those after the first so many.
func warnOfRepeats(c *session.Call, set *mi.Set, first int) {
	if later, earlier := set.Repeat(first); later > 0 {
		report.Paragraph(c.Alerts(), "Warning: ", fmt.Sprintf("m=%d has the same values as m=%d, as when a seed is used again. Repeated imputations make "+
			"standard errors too small. Type mi set M = %d, and make the others with another seed.", later, earlier, first))
	}
}

// remember records a run that drew something, for mi howmany.
func remember(c *session.Call, set *mi.Set, result *impute.Report) {
	drawn, last := result.Added+result.Updated, c.LastImputation
	if drawn == 0 {
		return
	}
	run := session.Imputation{Command: c.Name + " " + strings.TrimSpace(c.Tail), Variables: strings.Fields(c.R.Text("ivars")), M: set.M, N: set.Len()}
	extends := last.IsWhole && last.M+drawn == set.M && slices.Equal(last.Variables, run.Variables)
	run.IsWhole = (drawn == set.M || extends) && !slices.Contains(lang.Words(c.Tail), "if")
	c.LastImputation = run
}

// noteStale names the passive variables, which do not follow new imputed values. The limits of intreg do.
func noteStale(c *session.Call, set *mi.Set, result *impute.Report) {
	stale := slices.DeleteFunc(set.Variables(mi.Passive), func(name string) bool {
		return slices.ContainsFunc(result.Targets, func(t impute.Target) bool { return slices.Contains(t.Evidence, name) })
	})
	if len(stale) > 0 && result.Added+result.Updated > 0 {
		report.Note(c.Out(), "passive variables were not recomputed: "+strings.Join(stale, " ")+". For any that depends on "+c.R.Text("ivars")+", type mi passive: replace ...")
	}
}

// progress is the impute.Observer of a command.
type progress struct {
	*session.Call
	hasGroups bool
}

func (p *progress) Updated(notes []string) { printUpdates(p.Call, notes) }

func (p *progress) Print(text string) { fmt.Fprint(p.Out(), text) }

func (p *progress) Models(title string, variables, models []string) {
	report.Models(p.Out(), title, variables, models, p.Settings.LineSize)
}

func (p *progress) Matrix(title string, m *matrix.Matrix) {
	p.Printf("")
	report.RuledMatrix(p.Out(), m, report.MatrixStyle{Name: title, Format: format.MustParse("%9.0g"), Width: p.Settings.LineSize}, 12)
}

func (p *progress) Group(label string) {
	if !p.hasGroups {
		p.Printf("\nPerforming imputation for each by() group:\n")
	}
	p.hasGroups = true
	p.Printf("-> %s", report.Printable(label))
}

func (p *progress) Progress(m, first, last int) {
	if m == first {
		if !p.hasGroups {
			p.Printf("")
		}
		p.Printf("Imputing %s:", report.Imputations(first, last))
	}
	report.Dot(p.Out(), m-first+1, last-first+1)
}

func (p *progress) Fitting(title string, problem *model.Problem) model.Observer {
	p.Printf("\n%s", title)
	return &report.IterationLog{W: p.Out(), Options: problem.Args, LineSize: p.Settings.LineSize, Hidden: problem.Args.Has("nolog")}
}

func (p *progress) Fitted(fit *model.Fit) {
	estimate.Show(p.Session, fit.Results, estimate.Style{Level: p.Settings.Level})
}
