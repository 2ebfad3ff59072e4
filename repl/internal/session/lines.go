package session

import "github.com/mish-stats/mish/lang"

// BlockLines returns the lines of the block that follows the command, with their macros not expanded.
func (c *Call) BlockLines() []lang.Statement {
	if c.block == nil {
		return nil
	}
	return c.block.Body
}
