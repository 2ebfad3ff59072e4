package session

import "github.com/mish-stats/mish/lang/rc"

// Choice returns which of some options that exclude one another was typed, or "".
func (c *Call) Choice(options ...string) (string, error) {
	chosen := ""
	for _, option := range options {
		if c.Has(option) && chosen != "" {
			return "", rc.New(rc.Syntax, "options %s and %s may not be combined", chosen, option).Advise("Leave out one of them.")
		} else if c.Has(option) {
			chosen = option
		}
	}
	return chosen, nil
}

// Exclusive is the error of Choice alone.
func (c *Call) Exclusive(options ...string) error {
	_, err := c.Choice(options...)
	return err
}

// AtLeast returns an error if an integer option was typed with less than its least value.
func (c *Call) AtLeast(option string, least int) error {
	if !c.Has(option) || len(c.Option(option).Numbers) == 0 || c.Int(option) >= least {
		return nil
	}
	return rc.New(rc.Syntax, "option %s() incorrectly specified", option).Advise("It takes a whole number of at least %d.", least)
}

// Needs returns an error if an option was typed without another.
func (c *Call) Needs(option, other string) error {
	if !c.Has(option) || c.Has(other) {
		return nil
	}
	return rc.New(rc.Syntax, "option %s not allowed", option).Advise("It goes with the option %s.", other)
}

// CheckDiscard returns an error if a command that replaces the data would lose changes, and lacks the option clear.
func (c *Call) CheckDiscard() error {
	if c.Data.HasUnsavedChanges() && !c.Has("clear") {
		return rc.New(rc.DataChanged, "no; dataset in memory has changed since last saved").
			Advise("Save the data first, or add the option clear to discard the changes.")
	}
	return nil
}
