package mi

import (
	"slices"
	"strconv"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// Role returns how a variable is registered.
func (s *Set) Role(name string) Role {
	for role, names := range s.registered {
		if slices.Contains(names, name) {
			return Role(role)
		}
	}
	return Unregistered
}

// Variables returns the variables that have a role: in the order registered, or else in that of the data.
func (s *Set) Variables(role Role) []string {
	if role != Unregistered {
		return slices.Clone(s.registered[role])
	}
	isCopy := s.copies()
	return slices.DeleteFunc(s.data.Names(), func(name string) bool {
		return IsSystem(name) || isCopy[name] || s.Role(name) != Unregistered
	})
}

// varying returns the variables that may differ between imputations in every style.
func (s *Set) varying() []string { return slices.Concat(s.registered[Imputed], s.registered[Passive]) }

func copyName(name string, m int) string { return "_" + strconv.Itoa(m) + "_" + name }

// copies returns the names _1_x, _2_x, ... of the wide style.
func (s *Set) copies() map[string]bool {
	names := map[string]bool{}
	for _, name := range s.varying() {
		for m := 1; m <= s.M && s.Style == Wide; m++ {
			names[copyName(name, m)] = true
		}
	}
	return names
}

// Register gives variables a role in place of any that they had. Call Update afterwards.
func (s *Set) Register(role Role, names ...string) error {
	isCopy := s.copies()
	for _, name := range names {
		before := s.Role(name)
		switch {
		case IsSystem(name) || isCopy[name]:
			return rc.New(rc.Syntax, "variable %s may not be registered", name).Advise("mi keeps it for itself.")
		case role == Imputed && s.data.IsString(name):
			return rc.New(rc.TypeMismatch, "string variable %s may not be registered as imputed", name).Advise("Only numbers can be imputed. Make a numeric variable with value labels.")
		case role == before:
			continue
		}
		for m := 1; m <= s.M && s.Style == Wide; m++ {
			if role <= Passive && before > Passive {
				if err := s.addCopy(name, m); err != nil {
					return err
				}
			}
		}
		if role > Passive {
			s.dropCopies(name)
		}
		s.forget(name)
		if role != Unregistered {
			s.registered[role] = append(s.registered[role], name)
		}
		s.data.Changed = true
	}
	return nil
}

func (s *Set) forget(name string) {
	if role := s.Role(name); role != Unregistered {
		s.registered[role] = slices.DeleteFunc(s.Variables(role), func(other string) bool { return other == name })
	}
}

func (s *Set) addCopy(name string, m int) error {
	duplicate := s.data.Variable(name).Renamed(copyName(name, m))
	duplicate.Chars = nil
	switch {
	case !lang.IsName(duplicate.Name()):
		return rc.New(rc.Syntax, "variable name %s is too long for the wide style", name).
			Advise("%s would have over %d characters. Use a shorter name, or mi set mlong.", duplicate.Name(), lang.MaxName)
	case s.data.Has(duplicate.Name()):
		return rc.New(rc.AlreadyDefined, "variable %s already defined", duplicate.Name()).
			Advise("The wide style needs that name for imputation %d of %s. Type: drop %s", m, name, duplicate.Name())
	}
	return s.data.Add(duplicate)
}

func (s *Set) dropCopies(name string) {
	var names []string
	for m := 1; m <= s.M && s.Style == Wide && s.Role(name) <= Passive; m++ {
		names = append(names, copyName(name, m))
	}
	s.data.Drop(names...)
}

// AddVariable adds a variable that has a value for each observation, the same in every imputation.
func (s *Set) AddVariable(v *store.Variable) error {
	s.data.Changed = s.data.Changed || s.Style == FLongSep // the files need even a temporary variable
	return s.data.Add(v.Take(s.observationOfRows()))
}

func (s *Set) observationOfRows() []int {
	observationOf := make([]int, s.data.Len())
	for i, row := range s.base {
		observationOf[row] = i
	}
	for _, p := range s.parts {
		for k, row := range p.rows {
			observationOf[row] = p.observations[k]
		}
	}
	return observationOf
}
