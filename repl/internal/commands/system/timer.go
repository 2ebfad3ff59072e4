package system

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"time"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

const maxTimer = 100

var timerCommands = []session.Command{
	{Name: "timer on", Syntax: `anything(id="number")`, Page: "system", Run: withTimers(startTimer)},
	{Name: "timer off", Syntax: `anything(id="number")`, Page: "system", Run: withTimers(stopTimer)},
	{Name: "timer clear", Syntax: "[anything]", Page: "system", Run: withTimers(clearTimers)},
	{Name: "timer list", Syntax: "[anything]", Page: "system", Run: withTimers(listTimers)},
	{Name: "sleep", Syntax: `anything(id="milliseconds")`, Page: "system", Run: sleep},
}

// withTimers runs a command on the timer that is named, or else on all that have been used.
func withTimers(run func(c *session.Call, numbers []int)) func(c *session.Call) error {
	return func(c *session.Call) error {
		numbers := slices.Sorted(maps.Keys(c.Timers))
		if c.Text != "" {
			n, err := strconv.Atoi(c.Text)
			if err != nil || n < 1 || n > maxTimer {
				return rc.New(rc.Syntax, "invalid timer %s", lang.Excerpt(c.Text)).Advise("Timers are numbered from 1 to %d.", maxTimer)
			}
			numbers = []int{n}
		}
		run(c, numbers)
		return nil
	}
}

func startTimer(c *session.Call, numbers []int) {
	if timer := c.Timers[numbers[0]]; timer.Since.IsZero() {
		timer.Since = time.Now()
		c.Timers[numbers[0]] = timer
	}
}

func stopTimer(c *session.Call, numbers []int) {
	if timer := c.Timers[numbers[0]]; !timer.Since.IsZero() {
		c.Timers[numbers[0]] = session.Timer{Total: timer.Total + time.Since(timer.Since), Runs: timer.Runs + 1}
	}
}

func clearTimers(c *session.Call, numbers []int) {
	for _, n := range numbers {
		delete(c.Timers, n)
	}
}

func listTimers(c *session.Call, numbers []int) {
	c.R = nil
	for _, n := range numbers {
		timer := c.Timers[n]
		if timer.Runs == 0 {
			continue
		}
		seconds := timer.Total.Seconds()
		c.Printf("%4d: %9.2f / %8d = %12.4f", n, seconds, timer.Runs, seconds/float64(timer.Runs))
		c.R.SetNumber(fmt.Sprint("t", n), seconds)
		c.R.SetInt(fmt.Sprint("nt", n), timer.Runs)
	}
}

func sleep(c *session.Call) error {
	milliseconds, err := strconv.ParseUint(c.Text, 10, 32)
	if err != nil {
		return rc.New(rc.Syntax, "invalid syntax").Advise("Type sleep and a whole number of milliseconds.")
	}
	select {
	case <-time.After(time.Duration(milliseconds) * time.Millisecond):
		return nil
	case <-c.Context().Done():
		return c.Context().Err()
	}
}
