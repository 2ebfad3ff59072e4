package files

import (
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

// ReadUsing reads a dataset by any name that use takes, and leaves the data in memory alone.
func ReadUsing(c *session.Call, name string) (*store.Dataset, error) { return load(c, name) }
