package suggest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/survey"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store/mi"
	"github.com/mish-stats/mish/store/series"
)

// fewestObserved is the fewest observed values that a model is fitted to.
const fewestObserved = 10

func (d *drafter) role(name string) mi.Role {
	if d.Set == nil {
		return mi.Unregistered
	}
	return d.Set.Role(name)
}

func (d *drafter) isNamed(name string) bool { return slices.Contains(d.Names, name) }

// sortVariables makes each variable a target or a covariate, or leaves it out.
func (d *drafter) sortVariables() error {
	data := d.Scope.Data
	design, err := survey.Read(data)
	if err != nil {
		d.warn("mish cannot read the survey settings of these data, so the model ignores the design.")
	}
	// A list without a complete variable says only what to impute.
	listsPredictors := slices.ContainsFunc(d.Names, func(name string) bool {
		return !data.IsString(name) && !slices.Contains(data.Variable(name).Values(data.Rows()), missing.Dot)
	})
	var variables []*variable
	for _, column := range data.Variables() {
		name := column.Name()
		switch {
		case listsPredictors && !d.isNamed(name) && !slices.Contains(predictingDesign(design), name):
		case lang.IsTemporary(name) || strings.HasPrefix(name, "_est_"): // Stata saves the samples of stored estimates so
		case column.IsString():
			d.leaveOut(name, "string; encode makes a factor of it")
		default:
			variables = append(variables, describe(data, column))
		}
		if err := d.ctx.Err(); err != nil {
			return err
		}
	}
	var unlisted []string
	for _, v := range d.joinLimits(variables) {
		switch reason := d.objection(v, design); {
		case reason != "":
			d.leaveOut(v.name, reason)
		case len(v.wanted()) == 0:
			d.covariates = append(d.covariates, v)
		case d.Names != nil && !d.isNamed(v.name) && !slices.ContainsFunc(namesOf(v.limits), d.isNamed):
			unlisted = append(unlisted, v.name)
		default:
			d.targets = append(d.targets, v)
		}
	}
	if d.dropDerived(); len(d.targets) > 0 {
		d.warnOfIncomplete(unlisted)
		d.warnOfDesign(design)
	}
	for _, v := range slices.Concat(d.targets, d.covariates) {
		d.warnOfMissingCodes(v)
	}
	return nil
}

// predictingDesign returns the variables of a survey design that serve as predictors.
func predictingDesign(design survey.Settings) []string {
	if len(design.Stages) == 0 {
		return nil
	}
	return []string{design.Weight, design.Stages[0].Strata}
}

// objection returns why a variable takes no part, or "". It marks those of the design.
func (d *drafter) objection(v *variable, design survey.Settings) string {
	v.isDesign = slices.Contains(predictingDesign(design), v.name)
	isStage := slices.ContainsFunc(design.Stages, func(s survey.Stage) bool { return v.name == s.Unit || v.name == s.Strata || v.name == s.FPC })
	switch role, isNamed := d.role(v.name), d.isNamed(v.name); {
	case len(v.levels) == 0:
		return "no observed values"
	case role == mi.Passive:
		return "passive; recompute with mi passive after imputing"
	case d.Set != nil && role == mi.Unregistered && v.limits == nil && d.Set.Variation(v.name) != mi.Constant:
		return "unregistered, and varies between imputations"
	case len(v.levels) == 1:
		return "constant where observed"
	case (v.isDesign || isStage) && v.soft > 0:
		return "incomplete, but part of the survey design"
	case v.isDesign && isStage && (!v.canBeFactor() || len(v.levels)*rowsPerColumn*2 > len(v.observed)):
		return "survey strata that are too many for a factor, or not coded as one"
	case v.isDesign && isStage:
		v.kind = unordered
	case v.isDesign:
		v.kind = continuous
	case isStage && !isNamed:
		return "part of the survey design"
	case !isNamed && role != mi.Imputed && (v.isIdentifier() || v.name == series.Read(d.Scope.Data).Panel):
		return "an identifier, it seems"
	case v.isLabelled() && len(v.levels) > mostLabelledLevels && !isNamed && role != mi.Imputed:
		return fmt.Sprintf("more than %d labelled categories", mostLabelledLevels)
	case v.soft > 0 && role == mi.Regular && !isNamed:
		d.warn("%s is registered as regular, but is incomplete, so it cannot predict. To impute it too, register it as imputed.", v.name)
		return "incomplete, but registered as regular"
	case len(v.observed) < fewestObserved:
		return fmt.Sprintf("fewer than %d observed values", fewestObserved)
	}
	return ""
}

// dropDerived leaves out a target that only restates another, since each would predict the other perfectly.
func (d *drafter) dropDerived() {
	for _, v := range slices.Backward(slices.Clone(d.targets)) {
		if i := slices.IndexFunc(d.targets, func(x *variable) bool { return x != v && v.limits == nil && v.follows(x) }); i >= 0 {
			d.leaveOut(v.name, "a function of "+d.targets[i].name+"; derive it with mi passive after imputing")
			d.targets = slices.DeleteFunc(d.targets, func(x *variable) bool { return x == v })
		}
	}
}

func (d *drafter) warnOfIncomplete(unlisted []string) {
	if unlisted != nil {
		d.warn("incomplete, and so not used to predict: %s. To impute and use them too, add them to the list.", strings.Join(unlisted, " "))
	}
	var added []string
	for _, y := range d.targets {
		if d.Names == nil && d.Set != nil && len(d.Set.Variables(mi.Imputed)) > 0 && d.role(y.name) != mi.Imputed {
			added = append(added, y.name)
		}
		if 2*y.soft > y.soft+len(y.observed) {
			d.warn("more than half of %s is missing, so results will lean heavily on its model.", y.name)
		}
		if y.hard > 0 {
			d.warn("%s has %s (.a to .z), which mi never imputes.", y.name, format.Plural(y.hard, "hard missing value"))
		}
	}
	if added != nil {
		d.warn("these predictors are themselves incomplete, so the command imputes them too: %s.", strings.Join(added, " "))
	}
}

func (d *drafter) warnOfDesign(design survey.Settings) {
	if used := namesOf(slices.DeleteFunc(slices.Clone(d.covariates), func(x *variable) bool { return !x.isDesign })); len(used) > 0 {
		d.warn("the data are svyset. The design enters through predictors (%s), and the fits are not weighted.", strings.Join(used, " "))
	}
	if len(design.Stages) > 0 && design.Stages[0].Unit != "" || len(series.Read(d.Scope.Data).Variables()) > 0 {
		d.warn("the data are clustered or ordered in time, but the model takes their rows as independent.")
	}
}
