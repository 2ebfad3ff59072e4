package repl

import (
	"fmt"

	"github.com/mish-stats/mish/repl/internal/check"
)

// runCheck lists what a do-file uses that mish lacks.
func (p process) runCheck(file string) int {
	s := p.newSession()
	defer s.Close()
	findings, err := check.File(s, file)
	if err != nil {
		fmt.Fprintf(p.stderr, "mish: %v\n", err)
		return failure
	}
	if check.Report(p.stdout, findings) {
		return failure
	}
	return success
}
