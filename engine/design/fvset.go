package design

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// The characteristics in which fvset keeps a variable's settings, and the two designs.
const (
	BaseChar   = "fv_base"
	DesignChar = "fv_design"
	AsBalanced = "asbalanced"
	AsObserved = "asobserved"
)

// withSetBase gives a factor that was typed without a base the one that fvset declared, if any.
func withSetBase(f lang.Factor, v *store.Variable) (lang.Factor, error) {
	setting := v.Chars.Get(BaseChar)
	if f.Base != lang.DefaultBase || setting == "" || setting == "default" {
		return f, nil
	}
	named := map[string]lang.BaseRule{"first": lang.BaseFirst, "last": lang.BaseLast, "frequent": lang.BaseFrequent, "none": lang.NoBase}
	if f.Base = named[setting]; f.Base != lang.DefaultBase {
		return f, nil
	}
	level, err := strconv.ParseUint(setting, 10, 31)
	if err != nil {
		return f, rc.New(rc.Syntax, "%s: invalid base", v.Name()).
			Advise("Its characteristic %s is %s. Set it again with fvset base.", BaseChar, lang.Excerpt(setting))
	}
	f.Base, f.BaseAt = lang.BaseValue, float64(level)
	return f, nil
}

// Designs returns e(asbalanced) and e(asobserved): the factor variables of terms that fvset declared so.
func Designs(data *store.Dataset, terms []lang.Term) (asBalanced, asObserved string) {
	var factors []string
	for _, f := range slices.Concat(terms...) {
		if f.Categorical {
			factors = append(factors, f.Variable)
		}
	}
	declared := map[string][]string{}
	for _, name := range lang.Underlying(factors) {
		if v := data.Variable(name); v != nil {
			kind := v.Chars.Get(DesignChar)
			declared[kind] = append(declared[kind], name)
		}
	}
	return strings.Join(declared[AsBalanced], " "), strings.Join(declared[AsObserved], " ")
}
