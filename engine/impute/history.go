package impute

// History is the course that the imputed values of one variable took in each chain, within one by() group.
type History struct {
	Group, Variable string
	// Means and SDs have a slice for each imputation in turn, of iterations 0 to the last. NaN is undefined.
	Means, SDs [][]float64
}

// Group returns the label of the by() group, or "".
func (s *Step) Group() string { return s.group }
