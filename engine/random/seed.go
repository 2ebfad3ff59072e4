package random

import (
	"math"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
)

// Restart takes what set seed and the option rseed() take: a seed, or a state.
func (s *Stream) Restart(text string) error {
	if strings.HasPrefix(text, "X") {
		return s.SetState(text)
	}
	seed, ok := lang.ParseNumber(text)
	if !ok || seed < 0 || seed > math.MaxInt32 || seed != math.Trunc(seed) {
		return rc.New(rc.Syntax, "'%s' invalid seed", lang.Excerpt(text)).Advise("A seed is a whole number from 0 to 2,147,483,647.")
	}
	s.Seed(uint64(seed))
	return nil
}
