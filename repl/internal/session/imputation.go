package session

// Imputation is a run of mi impute, remembered so that mi howmany can say how to make more of the same.
type Imputation struct {
	Command   string
	Variables []string
	M, N      int  // of the data that it left
	IsWhole   bool // it had no if, and drew all M imputations, or added to a run that did
}
