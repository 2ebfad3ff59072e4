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
