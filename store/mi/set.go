// Package mi keeps multiply imputed data in Stata's styles. The dataset in memory is the style itself:
// its state is in characteristics of _dta and in the variables _mi_m, _mi_id and _mi_miss.
//
// An observation is a row of the original data, m=0, and is counted from 0 in the order that those rows
// have in the dataset.
package mi

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/parallel"
)

// Style is how the imputations lie in the dataset.
type Style string

// The styles.
const (
	// Wide has one row an observation, and variables _1_x, _2_x, ... for each imputed or passive x.
	Wide Style = "wide"
	// MLong has m=0, then for each imputation the incomplete observations.
	MLong Style = "mlong"
	// FLong has m=0, then for each imputation all observations.
	FLong Style = "flong"
	// FLongSep has m=0 in memory, and each imputation in a file. A Set holds them together, as in FLong.
	FLongSep Style = "flongsep"
)

// isFull reports whether every imputation has a row for every observation.
func (s Style) isFull() bool { return s == FLong || s == FLongSep }

// The system variables.
const (
	imputationVar = "_mi_m"
	idVar         = "_mi_id"
	incompleteVar = "_mi_miss"
)

// MaxImputations is the greatest M, as in Stata.
const MaxImputations = 1000

const marker = "_mi_ds_1"

// Role is how a variable is registered.
type Role int

// The roles.
const (
	Imputed Role = iota
	Passive
	Regular
	Unregistered
)

func (r Role) String() string { return [...]string{"imputed", "passive", "regular", "unregistered"}[r] }

var roleChars = [...]string{Imputed: "_mi_ivars", Passive: "_mi_pvars", Regular: "_mi_rvars"}

// Set is a working copy of mi data. Nothing done to it affects the dataset that it was opened from;
// Dataset returns the result.
type Set struct {
	Style   Style
	Name    string // of the files of the flongsep style
	M       int
	Updated time.Time // zero if unknown

	data       *store.Dataset
	registered [Unregistered][]string
	base       []int  // the row of each observation
	parts      []part // long styles: imputation m is parts[m-1]
	orphans    int    // rows of m>0 that belong to no observation or imputation
	cores      int    // that an update may use; 0 means 1

	opened    *store.Dataset // flongsep: m=0 as it was in memory
	numbering string         // flongsep: the value of numberingChar
}

// part is the rows of one imputation in a long style, and their observations, which ascend.
type part struct{ observations, rows []int }

// IsSet reports whether the data claim to be mi data.
func IsSet(data *store.Dataset) bool { return data.Chars.Get("_mi_marker") == marker }

// Declare makes ordinary data mi data without imputations. The flongsep style then needs a Name.
func Declare(data *store.Dataset, style Style) (*Set, error) {
	if IsSet(data) && slices.ContainsFunc(data.Names(), IsSystem) {
		return nil, rc.New(rc.BadData, "data are already mi set").
			Advise("Their style is %s. To change it, type mi convert; to start afresh, type: mi extract 0, clear", data.Chars.Get("_mi_style"))
	}
	if len(data.Variables()) == 0 {
		return nil, rc.New(rc.NotFound, "no variables defined").Advise("Load data with use or sysuse before mi set.")
	}
	if i := slices.IndexFunc(data.Names(), IsSystem); i >= 0 {
		return nil, rc.New(rc.AlreadyDefined, "variable %s already defined", data.Names()[i]).Advise("mi needs that name. Type: drop %s", data.Names()[i])
	}
	s := &Set{Style: style, data: data.Clone(), base: data.Rows()}
	if style != Wide {
		for _, v := range []*store.Variable{constantVariable(imputationVar, data.Len(), 0), identifiers(data.Len())} {
			if err := s.data.Add(v); err != nil {
				return nil, err
			}
		}
	}
	_, err := s.Update()
	return s, err
}

// IsSystem reports whether a variable is one that mi keeps for itself.
func IsSystem(name string) bool {
	return name == imputationVar || name == idVar || name == incompleteVar
}

func constantVariable(name string, n, value int) *store.Variable {
	return store.FromInts(name, slices.Repeat([]int16{int16(value)}, n))
}

func identifiers(n int) *store.Variable {
	v := store.NewVariable(idVar, store.Int.For(float64(n)), n)
	for row := range n {
		v.Set(row, float64(row+1))
	}
	return v
}

// Open reads the state of mi data and checks their structure.
func Open(data *store.Dataset) (*Set, error) { return OpenContext(context.Background(), data) }

// OpenContext is Open with a context, for the cores and for reading the files of the flongsep style.
func OpenContext(ctx context.Context, data *store.Dataset) (*Set, error) {
	s, err := readState(data)
	if err == nil && s.Style == FLongSep {
		err = s.readImputations(ctx)
	}
	if err != nil {
		return nil, err
	}
	s.cores = parallel.Cores(ctx)
	return s, s.locate()
}

// readState reads the characteristics alone.
func readState(data *store.Dataset) (*Set, error) {
	if !IsSet(data) {
		return nil, rc.New(rc.OutOfContext, "data not mi set").Advise("Declare them first, for example by typing: mi set mlong")
	}
	s := &Set{Style: Style(data.Chars.Get("_mi_style")), data: data.Clone()}
	switch s.Style {
	case Wide, MLong, FLong:
	case FLongSep:
		if s.Name = data.Chars.Get("_mi_name"); CheckName(s.Name) != nil {
			return nil, damaged("The name of their files is recorded as '%s'.", s.Name)
		}
	case imputationFile:
		return nil, rc.New(rc.OutOfContext, "these data are one imputation of flongsep data").Advise("Type: use %s", data.Chars.Get("_mi_name"))
	default:
		return nil, damaged("Their style is recorded as '%s'.", s.Style)
	}
	var err error
	if s.M, err = strconv.Atoi(strings.TrimSpace(data.Chars.Get("_mi_M"))); err != nil || s.M < 0 || s.M > MaxImputations {
		return nil, damaged("The number of imputations is recorded as '%s'.", data.Chars.Get("_mi_M"))
	}
	for role, char := range roleChars {
		s.registered[role] = strings.Fields(data.Chars.Get(char))
	}
	if seconds, err := strconv.ParseFloat(strings.TrimSpace(data.Chars.Get("_mi_update")), 64); err == nil && seconds >= 0 && seconds < 1e11 {
		// The stored time is that of the clock on the wall.
		s.Updated = time.Date(1960, 1, 1, 0, 0, int(seconds), 0, time.Local)
	}
	return s, nil
}

func damaged(cause string, args ...any) error {
	return rc.New(rc.BadData, "the mi structure of the data is damaged").Advise(cause, args...).
		Advise("Load the data again; or, to treat the present rows as ordinary data, type: mi unset")
}

// Dataset returns the data with their state recorded. The Set must not be changed afterwards.
//
// In the flongsep style these are m=0 alone, and Save must have written any changes. Without changes
// they are the data as opened, which still match the files whatever Update did.
func (s *Set) Dataset() *store.Dataset {
	switch {
	case s.Style != FLongSep:
		s.record(&s.data.Chars)
		return s.data
	case s.HasUnsavedFiles():
		return s.file(0)
	}
	return s.opened
}

func (s *Set) record(chars *store.Chars) {
	chars.Set("_mi_marker", marker)
	chars.Set("_mi_style", string(s.Style))
	chars.Set("_mi_name", s.Name)
	chars.Set(numberingChar, s.numbering)
	chars.Set("_mi_M", strconv.Itoa(s.M))
	rows, incomplete := "", ""
	if s.Style != Wide {
		rows = strconv.Itoa(s.Len())
	}
	if s.Style == MLong {
		incomplete = strconv.Itoa(len(s.Incomplete()))
	}
	chars.Set("_mi_N", rows)
	chars.Set("_mi_n", incomplete)
	for role, char := range roleChars {
		chars.Set(char, strings.Join(s.registered[role], " "))
	}
	if !s.Updated.IsZero() {
		_, zone := s.Updated.Zone()
		epoch := time.Date(1960, 1, 1, 0, 0, 0, 0, time.UTC)
		chars.Set("_mi_update", strconv.FormatInt(s.Updated.Unix()+int64(zone)-epoch.Unix(), 10))
	}
}

// Len returns the number of observations.
func (s *Set) Len() int { return len(s.base) }

// System returns the system variables of the style.
func (s *Set) System() []string {
	switch s.Style {
	case Wide:
		return []string{incompleteVar}
	case FLongSep:
		return []string{idVar, incompleteVar}
	}
	return []string{imputationVar, idVar, incompleteVar}
}
