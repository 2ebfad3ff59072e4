package session

import "github.com/mish-stats/mish/store"

// Sorting is Abandonable for a command that sorts the rows, and first sees that there is room for that.
func Sorting(run func(c *Call) error) func(c *Call) error { return needing(store.SortBytes, run) }

// Grouping is Sorting for a command that keeps something of each group, of which there may be one for each row.
func Grouping(run func(c *Call) error) func(c *Call) error { return needing(store.GroupBytes, run) }

func needing(bytesPerRow int, run func(c *Call) error) func(c *Call) error {
	return func(c *Call) error {
		if err := store.CheckRoom(float64(c.Data.Len()), bytesPerRow); err != nil {
			return err
		}
		return Abandonable(run)(c)
	}
}

// CheckResize is that of the data, beside whatever is preserved.
func (s *Session) CheckResize(n float64) error {
	var preserved []*store.Dataset
	for f := s.frame; f != nil; f = f.caller {
		if f.preserved != nil && f.preserved.Data != nil {
			preserved = append(preserved, f.preserved.Data)
		}
	}
	return s.Data.CheckResize(n, preserved...)
}
