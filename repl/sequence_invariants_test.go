package repl

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/dta"
)

// This file reads mi data as mi-data.md lays them out, without the package that keeps them.

type cell struct {
	number float64
	text   string
}

func cellAt(v *store.Variable, row int) cell {
	if v.IsString() {
		return cell{text: v.Text(row)}
	}
	return cell{number: v.At(row)}
}

var (
	// keepsImputations matches the commands after which the imputed variables are the same in every imputation.
	keepsImputations = regexp.MustCompile(`^mi (convert|copy|update|describe|varying|misstable|estimate|predict|passive: <gen|suggest|<svyset)`)
	// skipsUpdate matches the mi commands that need not leave the data updated.
	skipsUpdate = regexp.MustCompile(`^mi (query|erase|test|howmany|estimate using|suggest|plot|impute mvn .* mcmconly)`)
)

// checkSuccess is given the imputations as they were before the command.
func (q *sequence) checkSuccess(template string, before []table, wroteFiles bool) {
	data := q.session.Data
	q.successes[template]++
	if hidden, _ := filepath.Glob(".mish*"); hidden != nil {
		q.fail("it left %q", hidden)
	}
	for _, v := range data.Variables() {
		if v.Len() != data.Len() || data.Variable(v.Name()) != v || strings.HasPrefix(v.Name(), "__") {
			q.fail("variable %s does not belong", v.Name())
		}
	}
	if !data.IsSorted(data.SortedBy) {
		q.fail("the data are not sorted by %q", data.SortedBy)
	}
	switch {
	case !strings.HasPrefix(template, "mi "):
		q.isStale = true
	case skipsUpdate.MatchString(template):
	case data.Chars.Get("_mi_style") != "flongsep" || wroteFiles && !strings.Contains(template, "saving"):
		q.isStale = false
	}
	after := q.imputations()
	if after == nil {
		return
	}
	q.checks++
	q.checkRoles(after)
	for m, old := range before {
		for _, name := range strings.Fields(data.Chars.Get("_mi_ivars")) {
			mustStay := keepsImputations.MatchString(template) || m == 0 && strings.HasPrefix(template, "mi impute")
			if mustStay && old[name] != nil && (len(after) <= m || !reflect.DeepEqual(old[name], after[m][name])) {
				q.fail("%s changed in m=%d", name, m)
			}
		}
	}
}

// table has the values of each registered variable, and of _mi_miss, in the order of the observations in m=0.
type table map[string][]cell

func (q *sequence) registered() []string {
	chars := q.session.Data.Chars
	return strings.Fields(chars.Get("_mi_ivars") + " " + chars.Get("_mi_pvars") + " " + chars.Get("_mi_rvars"))
}

// imputations returns m=0 to M, or nil unless the data are updated mi data. It checks their layout.
func (q *sequence) imputations() []table {
	data := q.session.Data
	style := data.Chars.Get("_mi_style")
	if q.isStale || style == "" {
		return nil
	}
	count, _ := strconv.Atoi(data.Chars.Get("_mi_M"))
	base, tables, rows := q.rowsOf(data, 0), make([]table, count+1), 0
	for m := range tables {
		source, rowOf := data, map[cell]int{}
		if style == "flongsep" && m > 0 {
			source = q.readDataset(fmt.Sprintf("_%d_%s.dta", m, data.Chars.Get("_mi_name")))
		}
		own := q.rowsOf(source, m)
		for _, row := range own {
			rowOf[q.idOf(source, row)] = row
		}
		tables[m], rows = table{}, rows+len(own)
		found := 0
		for _, original := range base {
			row, isStored := rowOf[q.idOf(data, original)]
			isIncomplete := cellAt(q.variable(data, "_mi_miss"), original)
			if isStored != (m == 0 || style != "mlong" || isIncomplete.number == 1) {
				q.fail("m=%d has the wrong observations", m)
			} else if isStored {
				found++
			} else {
				row = original
			}
			tables[m]["_mi_miss"] = append(tables[m]["_mi_miss"], isIncomplete)
			for _, name := range q.registered() {
				column := name
				if style == "wide" && m > 0 && !q.hasRole("_mi_rvars", name) {
					column = fmt.Sprintf("_%d_%s", m, name)
				}
				tables[m][name] = append(tables[m][name], cellAt(q.variable(source, column), row))
			}
		}
		if found != len(own) || len(rowOf) != len(own) {
			q.fail("m=%d has repeated or extra observations", m)
		}
	}
	if data.Has("_mi_m") && rows != data.Len() || style != "wide" && data.Chars.Get("_mi_N") != strconv.Itoa(len(base)) {
		q.fail("there are %d rows, %d in the imputations and %d in m=0; _mi_N is %s", data.Len(), rows, len(base), data.Chars.Get("_mi_N"))
	}
	return tables
}

func (q *sequence) hasRole(char, name string) bool {
	return slices.Contains(strings.Fields(q.session.Data.Chars.Get(char)), name)
}

func (q *sequence) variable(data *store.Dataset, name string) *store.Variable {
	if !data.Has(name) {
		q.fail("variable %s is absent", name)
	}
	return data.Variable(name)
}

func (q *sequence) rowsOf(data *store.Dataset, m int) []int {
	return slices.DeleteFunc(data.Rows(), func(row int) bool { return data.Has("_mi_m") && data.Variable("_mi_m").At(row) != float64(m) })
}

func (q *sequence) idOf(data *store.Dataset, row int) cell {
	if data.Chars.Get("_mi_style") == "wide" {
		return cell{number: float64(row)}
	}
	return cellAt(q.variable(data, "_mi_id"), row)
}

func (q *sequence) readDataset(path string) *store.Dataset {
	content, _ := os.ReadFile(path)
	data, err := dta.Read(q.Context(), bytes.NewReader(content), int64(len(content)), path)
	if err != nil {
		q.fail("%v", err)
	}
	return data
}

// checkRoles holds each variable to where its role lets it differ from m=0.
func (q *sequence) checkRoles(tables []table) {
	names, original := q.registered(), tables[0]
	if len(slices.Compact(slices.Sorted(slices.Values(names)))) != len(names) {
		q.fail("a variable is registered twice: %q", names)
	}
	for i, flag := range original["_mi_miss"] {
		isImputable := func(name string) bool { return q.hasRole("_mi_ivars", name) && original[name][i].number == missing.Dot }
		isIncomplete := slices.ContainsFunc(names, isImputable)
		if flag.number != map[bool]float64{true: 1}[isIncomplete] {
			q.fail("_mi_miss[%d] is %g", i+1, flag.number)
		}
		for m, imputation := range tables {
			for _, name := range names {
				if imputation[name][i] != original[name][i] && !isImputable(name) && (!isIncomplete || !q.hasRole("_mi_pvars", name)) {
					q.fail("%s[%d] is %v in m=%d, and %v in m=0", name, i+1, imputation[name][i], m, original[name][i])
				}
			}
		}
	}
}
