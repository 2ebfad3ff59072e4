package chain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/store"
)

// predictor is a term of an equation.
type predictor struct {
	term      lang.Term
	shown     string
	variables []string // of the data, on which it depends
	derived   *derived // nil unless it is an expression
}

// derived is an expression in parentheses, which a working variable holds.
type derived struct{ name, text string }

func plainPredictor(term lang.Term) predictor {
	return predictor{term: term, shown: term.String(), variables: lang.VariablesOf([]lang.Term{term})}
}

// readPredictors reads include(), omit(), and the list of a custom equation.
func (s *spec) readPredictors(v *variable) (err error) {
	data := s.request.Scope.Data
	if v.omit, err = lang.ParseTerms(v.args.Option("omit").Text, data); err != nil {
		return err
	}
	list := strings.Join(strings.Fields(v.custom+" "+v.args.Option("include").Text), " ")
	for list != "" {
		var word string
		word, list, _ = lang.Cut(list, ' ')
		if text, after, isGroup := lang.CutGroup(word); isGroup && !strings.HasPrefix(after, "#") {
			compiled, err := s.request.Scope.CompileNumber(text)
			if err != nil {
				return err
			}
			d := derived{fmt.Sprintf("__X%05d", len(s.derived)), text}
			s.derived, list = append(s.derived, d), strings.TrimSpace(after+" "+list)
			s.request.Alias(d.name, "("+text+")")
			v.include = append(v.include, predictor{lang.Continuous(d.name), "(" + text + ")", compiled.Variables, &d})
			continue
		}
		terms, err := lang.ParseTerms(word, data)
		if err != nil {
			return err
		}
		for _, term := range terms {
			v.include = append(v.include, plainPredictor(term))
		}
	}
	if i := slices.IndexFunc(v.include, func(p predictor) bool { return slices.Contains(p.variables, v.name) }); i >= 0 {
		return invalidSpec("%s may not be used to impute itself, as it is in %s.", v.name, v.include[i].shown)
	}
	return s.checkOmitted(v)
}

// predictors returns those of a variable's equation: the given imputed variables, the covariates, and the included
// terms that depend on no imputed variable but those.
func (s *spec) predictors(v *variable, imputed []*variable) []predictor {
	var list []predictor
	for _, other := range imputed {
		if !v.args.Has("noimputed") && !s.args.Has("noimputed") && !s.args.Has("custom") {
			list = append(list, plainPredictor(other.term()))
		}
	}
	for _, term := range s.covariates {
		list = append(list, plainPredictor(term))
	}
	list = slices.DeleteFunc(list, func(p predictor) bool {
		return slices.ContainsFunc(v.omit, func(omitted lang.Term) bool { return omits(omitted, p.term) })
	})
	for _, p := range v.include {
		isRepeated := slices.ContainsFunc(list, func(q predictor) bool { return q.term.Key() == p.term.Key() })
		if !isRepeated && s.awaited(p, imputed) == "" {
			list = append(list, p)
		}
	}
	return list
}

// omits reports whether a term of omit() names a predictor. A variable without levels stands for itself in any form.
func omits(omitted, term lang.Term) bool {
	return omitted.Key() == term.Key() || len(omitted) == 1 && len(term) == 1 && omitted[0].Variable == term[0].Variable && len(omitted[0].Levels) == 0
}

// checkOmitted refuses a term of omit() that is part of a predictor, and notes one that is none at all.
func (s *spec) checkOmitted(v *variable) error {
	terms := slices.Clone(s.covariates)
	for _, other := range s.variables {
		terms = append(terms, other.term())
	}
	for _, omitted := range v.omit {
		if slices.ContainsFunc(terms, func(term lang.Term) bool { return omits(omitted, term) }) {
			continue
		}
		whole := slices.Clone(omitted)
		for i := range whole {
			whole[i].Levels = nil
		}
		if slices.ContainsFunc(terms, func(term lang.Term) bool { return term.Key() == whole.Key() }) {
			return invalidSpec("omit() leaves out whole terms, and %s is part of %s. Omit that, and include() the levels to keep.", omitted, whole)
		}
		s.request.Note("%s in omit() is neither a covariate nor imputed here, so it changed nothing for %s.", omitted, v.name)
	}
	return nil
}

// term returns a variable as it predicts the others.
func (v *variable) term() lang.Term {
	return lang.Term{{Variable: v.name, Categorical: v.isCategorical() && !v.args.Has("ascontinuous")}}
}

// awaited returns an imputed variable that a predictor depends on, and that is not among the given ones.
func (s *spec) awaited(p predictor, imputed []*variable) string {
	for _, name := range p.variables {
		if other := s.find(name); other != nil && !slices.Contains(imputed, other) {
			return name
		}
	}
	return ""
}

// derive computes the expressions among some predictors from the current values.
func derive(scope expr.Scope, predictors []predictor) error {
	for _, p := range predictors {
		if p.derived == nil {
			continue
		}
		compiled, err := scope.CompileNumber(p.derived.text)
		if err != nil {
			return err
		}
		values := make([]float64, scope.Data.Len())
		for row := range values {
			values[row] = compiled.Number(row)
		}
		if v := store.FromDoubles(p.derived.name, values); scope.Data.Has(v.Name()) {
			scope.Data.Replace(v)
		} else if err := scope.Data.Add(v); err != nil {
			return err
		}
	}
	return nil
}
