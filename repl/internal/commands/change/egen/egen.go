// Package egen has the command egen, and one table entry for each of its functions.
package egen

import (
	"cmp"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/change/newvar"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	return []session.Command{{
		Name: "egen", Syntax: `anything(id="new variable") =exp [if] [in] [, by(varlist) *]`,
		Options: functionOptions, Words: functionNames, Page: "egen", By: session.ByAtOnce, Run: session.Abandonable(egen),
	}}
}

// function is one entry of the table.
type function struct {
	name, oldName string
	// argument declares a varlist in the notation of lang.ParseSyntax; "" leaves the text to compute.
	argument string
	// required and options declare the options that must and that may be typed.
	required, options string
	byable            bool
	compute           func(r *request) (*store.Variable, error)
}

var functions = slices.Concat(statisticFunctions, rowFunctions, codeFunctions, textFunctions)

func findFunction(name string) (function, bool) {
	i := slices.IndexFunc(functions, func(f function) bool { return name == f.name || name != "" && name == f.oldName })
	return functions[max(i, 0)], i >= 0
}

func (f function) syntax() *lang.Syntax {
	options := f.options
	if f.byable {
		options += " by(varlist)" // which is read already, but belongs in the advice about a wrong option
	}
	return lang.MustParseSyntax(f.argument + ", " + f.required + " [" + options + "]")
}

// functionOptions returns the syntax of the function that follows the equals sign, or of all if there is no such sign.
func functionOptions(_ *session.Session, tail string) (syntaxes []*lang.Syntax) {
	_, call, isChosen := lang.Cut(tail, '=')
	name, _ := lang.CutName(strings.TrimSpace(call))
	if f, found := findFunction(name); found {
		return []*lang.Syntax{f.syntax()}
	}
	for _, f := range functions {
		if !isChosen {
			syntaxes = append(syntaxes, f.syntax())
		}
	}
	return syntaxes
}

// functionNames returns the functions if tail is empty or ends with the equals sign.
func functionNames(_ *session.Session, tail string) (names []string) {
	if _, call, found := lang.Cut(tail, '='); tail == "" || found && call == "" {
		for _, f := range functions {
			names = append(names, f.name)
		}
	}
	return names
}

// request is one use of a function. Its Args are those of the function: the varlist and the options.
type request struct {
	*session.Call
	function  string
	argument  string
	name      string     // of the new variable
	declared  store.Type // 0 unless one was typed
	qualified bool       // with if or in
	rows      []int      // that if and in select
	by        []string
	labels    store.ValueLabels // to define on success
}

func egen(c *session.Call) error {
	r, err := newRequest(c)
	if err != nil {
		return err
	}
	f, found := findFunction(r.function)
	if !found {
		return r.runProgram()
	}
	if len(r.by) > 0 && !f.byable {
		return rc.New(rc.NotByable, "egen ... %s() may not be combined with by", f.name).Advise("It does not work within groups; leave out by.")
	}
	if r.rows, err = c.Rows(); err != nil {
		return err
	}
	list := ""
	if f.argument != "" {
		list = r.argument
	}
	if _, _, hasComma := lang.Cut(list, ','); hasComma {
		return rc.New(rc.Syntax, "invalid syntax").Advise("The variables of %s() are separated by blanks, not commas.", f.name)
	}
	if err := c.Bind(f.syntax(), list+", "+c.OtherOptions); err != nil {
		return err
	}
	bytesPerRow := store.SortBytes
	if slices.Contains([]string{"group", "rank", "tag"}, f.name) {
		bytesPerRow = store.GroupBytes
	}
	if err := store.CheckRoom(float64(c.Data.Len()), bytesPerRow); err != nil {
		return err
	}
	v, err := f.compute(r)
	if err := cmp.Or(err, c.Context().Err()); err != nil {
		return err
	}
	return r.commit(v)
}

func newRequest(c *session.Call) (*request, error) {
	r := &request{Call: c, by: c.Option("by").Names, qualified: c.If != "" || c.In != ""}
	if by := c.Scope().By; by != nil && c.Has("by") {
		return nil, rc.New(rc.NotByable, "option by() may not be combined with by prefix").Advise("List all the grouping variables in one of them.")
	} else if by != nil {
		r.by = by.Variables
	}
	words := strings.Fields(c.Text)
	if t, isType := store.ParseType(words[0]); isType && len(words) == 2 {
		r.declared, words = t, words[1:]
	}
	name, rest := lang.CutName(c.Exp)
	argument, rest, isCall := lang.CutGroup(strings.TrimSpace(rest))
	if len(words) != 1 || name == "" || !isCall || strings.TrimSpace(rest) != "" {
		return nil, rc.New(rc.Syntax, "invalid syntax").Advise("Type egen [TYPE] NAME = FUNCTION(...), with one function. generate takes expressions.")
	}
	r.name, r.function, r.argument = words[0], name, strings.TrimSpace(argument)
	return r, lang.CheckNewVariable(r.name, c.Data)
}

func (r *request) commit(v *store.Variable) error {
	if r.declared != 0 && r.declared.IsString() != v.IsString() {
		return rc.New(rc.TypeMismatch, "type mismatch").Advise("%s() gives a %s here. Leave out %s.", r.function, v.Type(), r.declared)
	}
	if err := r.Data.Add(v); err != nil {
		return err
	}
	for _, label := range r.labels {
		r.Data.ValueLabels.Define(label)
	}
	newvar.ReportMissing(r.Session, v)
	return nil
}

// runProgram runs the program _gNAME, which is how a user adds a function.
func (r *request) runProgram() error {
	p, err := r.FindProgram("_g" + r.function)
	if p == nil && (err == nil || rc.Of(err) == rc.UnknownCommand) {
		return Unknown(r.function)
	} else if err != nil {
		return err
	}
	arguments := []string{cmp.Or(r.declared, r.Settings.Type).String(), r.name, "=", "(" + r.argument + ")"}
	if r.If != "" {
		arguments = append(arguments, "if", r.If)
	}
	if r.In != "" {
		arguments = append(arguments, "in", r.In)
	}
	arguments = append(arguments, ",", r.OtherOptions)
	if len(r.by) > 0 {
		arguments = append(arguments, "by("+strings.Join(r.by, " ")+")")
	}
	return r.keepingOrder(func() error { return r.RunProgram(p, strings.Join(arguments, " ")) })
}

// keepingOrder runs a function on a copy of the data, which it may sort, and keeps the copy on success.
func (r *request) keepingOrder(run func() error) error {
	data, position := r.Data.Clone(), r.UnusedName()
	if err := data.Add(store.RowNumbers(position, data.Len())); err != nil {
		return err
	}
	data, err := r.WithData(data, run)
	if err != nil {
		return err
	}
	if data.Has(position) {
		data.Sort([]string{position})
		data.Drop(position)
	}
	if data.IsSorted(r.Data.SortedBy) {
		data.SortedBy = r.Data.SortedBy
	}
	r.Data = data
	return nil
}

// blank returns a missing value for every row.
func (r *request) blank() []float64 { return slices.Repeat([]float64{missing.Dot}, r.Data.Len()) }

// groups splits the selected rows by the variables of by.
func (r *request) groups() [][]int { return r.Data.Groups(r.rows, r.by) }

func (r *request) variables() []*store.Variable {
	variables := make([]*store.Variable, len(r.Names))
	for j, name := range r.Names {
		variables[j] = r.Data.Variable(name)
	}
	return variables
}

// numbers makes the new variable, of the default type unless one was typed.
func (r *request) numbers(values []float64) *store.Variable {
	return r.numbersAs(r.Settings.Type, values)
}

func (r *request) numbersAs(fallback store.Type, values []float64) *store.Variable {
	if r.declared.IsString() { // which commit refuses
		return store.FromNumbers(r.name, fallback, values)
	}
	return newvar.Numbers(r.Session, r.name, r.declared, fallback, values)
}

// texts makes a new string variable.
func (r *request) texts(cells []string) *store.Variable {
	v := store.FromStrings(r.name, store.Str(1), cells)
	if r.declared.IsString() {
		v.Widen(r.declared)
	}
	return v
}
