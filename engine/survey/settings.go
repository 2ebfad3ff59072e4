// Package survey has the variance of a stratified, multistage sample, by Taylor linearization, and the
// estimators of means, proportions, totals and ratios.
package survey

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

const (
	// charPrefix begins the characteristics of _dta in which Stata keeps the settings.
	charPrefix = "_svy_"
	// MaxStages bounds the stages of a design.
	MaxStages = 100
	// Linearized is the one variance estimator.
	Linearized = "linearized"
)

// SingleUnit is what to do about a stratum with one sampling unit, whose variance cannot be estimated.
type SingleUnit string

// The choices of singleunit().
const (
	Missing   SingleUnit = "missing"   // report no standard errors
	Certainty SingleUnit = "certainty" // it adds nothing
	Scaled    SingleUnit = "scaled"    // it adds the average of the other strata
	Centered  SingleUnit = "centered"  // it adds its distance from the mean of all units
)

// ParseSingleUnit reads the argument of singleunit().
func ParseSingleUnit(text string) (SingleUnit, error) {
	for _, declared := range []string{"MISsing", "CERtainty", "SCAled", "CENtered"} {
		if lang.Abbreviates(text, declared) {
			return SingleUnit(strings.ToLower(declared)), nil
		}
	}
	return "", rc.New(rc.Syntax, "singleunit(%s) not allowed", lang.Excerpt(text)).Advise("The choices are missing, certainty, scaled and centered.")
}

// Stage names the variables of one stage of sampling. Without a Unit, observations are sampled.
type Stage struct{ Unit, Strata, FPC string }

// Settings is what svyset declares. Data that are not svyset have no Stages.
type Settings struct {
	Stages     []Stage
	WeightKind lang.WeightKind
	Weight     string // a variable, or ""
	SingleUnit SingleUnit
	VCE        string
	DF         float64 // 0 for units less strata
}

// adjustedWeights matches the settings of Stata that change the weights, and so may not be passed over.
var adjustedWeights = regexp.MustCompile(`^` + charPrefix + `(post|cal|rake|regress|weight\d)`)

// Read returns the settings of the data.
func Read(data *store.Dataset) (Settings, error) {
	const advice = "Declare the design anew with svyset."
	get := func(name string) string { return strings.TrimSpace(data.Chars.Get(charPrefix + name)) }
	if get("version") == "" {
		return Settings{}, nil
	}
	for _, char := range data.Chars {
		if adjustedWeights.MatchString(char.Name) {
			return Settings{}, rc.New(rc.Syntax, "survey setting %s not allowed", strings.TrimPrefix(char.Name, charPrefix)).
				Advise("mish lacks poststratification, calibration and stage-level weights. " + advice)
		}
	}
	s := Settings{Weight: get("wvar"), WeightKind: lang.WeightKind(get("wtype")), VCE: cmp.Or(get("vce"), Linearized)}
	stages, err := strconv.Atoi(cmp.Or(get("stages"), "1"))
	isNumber := true
	if get("dof") != "" {
		s.DF, isNumber = lang.ParseNumber(get("dof"))
	}
	if missing.Is(s.DF) {
		s.DF = 0
	}
	if err != nil || stages < 0 || stages > MaxStages || !isNumber || s.DF < 0 || (s.Weight == "") != (s.WeightKind == "") {
		return s, rc.New(rc.BadData, "the survey characteristics of the data are damaged").Advise(advice)
	}
	for k := range max(stages, 1) {
		n := strconv.Itoa(k + 1)
		stage := Stage{get("su" + n), get("strata" + n), get("fpc" + n)}
		if stage.Unit == "_n" {
			stage.Unit = ""
		}
		s.Stages = append(s.Stages, stage)
	}
	s.SingleUnit, err = ParseSingleUnit(cmp.Or(get("singleunit"), string(Missing)))
	return s, err
}

// Write replaces the settings of the data.
func (s Settings) Write(data *store.Dataset) {
	data.Chars = slices.DeleteFunc(slices.Clone(data.Chars), func(c store.Char) bool { return strings.HasPrefix(c.Name, charPrefix) })
	data.Changed = true
	if s.Stages == nil {
		return
	}
	data.Chars.Set(charPrefix+"version", "2")
	for _, entry := range s.Results() {
		if entry.Name != "wexp" {
			data.Chars.Set(charPrefix+entry.Name, entry.String())
		}
	}
}

// Results returns the settings under the names that they have in r() and e().
func (s Settings) Results() stored.Results {
	var r stored.Results
	r.SetInt("stages", len(s.Stages))
	if s.Weight != "" {
		r.SetText("wtype", string(s.WeightKind))
		r.SetText("wexp", "=", s.Weight)
		r.SetText("wvar", s.Weight)
	}
	for k, stage := range s.Stages {
		n := strconv.Itoa(k + 1)
		r.SetText("su"+n, stage.Unit)
		r.SetText("strata"+n, stage.Strata)
		r.SetText("fpc"+n, stage.FPC)
	}
	r.SetText("vce", s.VCE)
	r.SetText("singleunit", string(s.SingleUnit))
	if s.DF > 0 {
		r.SetText("dof", format.Macro(s.DF))
	}
	return r
}

// Effective returns the stages that add to the variance: those up to the first without an fpc, which was
// sampled with replacement.
func (s Settings) Effective() []Stage {
	if last := slices.IndexFunc(s.Stages, func(stage Stage) bool { return stage.FPC == "" }); last >= 0 {
		return s.Stages[:last+1]
	}
	return s.Stages
}

// Variables returns those that a row needs to be part of the design.
func (s Settings) Variables() []string {
	names := []string{s.Weight}
	for _, stage := range s.Effective() {
		names = append(names, stage.Unit, stage.Strata, stage.FPC)
	}
	return named(names...)
}

// Check returns an error if a variable of the design is gone or of the wrong type.
func (s Settings) Check(data *store.Dataset) error {
	for _, name := range s.Variables() {
		if !data.Has(name) {
			return rc.New(rc.NotFound, "variable %s not found", name).Advise("The survey design needs it. If it was renamed, type svyset again.")
		}
	}
	numeric := []string{s.Weight}
	for _, stage := range s.Effective() {
		numeric = append(numeric, stage.FPC)
	}
	return lang.CheckNumeric(named(numeric...), data)
}

// named drops the empty names.
func named(names ...string) []string {
	return slices.DeleteFunc(names, func(name string) bool { return name == "" })
}
