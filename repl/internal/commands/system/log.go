package system

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

const (
	logAlreadyOpen rc.Code = 604
	noLogOpen      rc.Code = 606

	everyLog = "_all"
)

var logCommands = []session.Command{
	{Name: "log", Syntax: session.FreeForm, Options: session.Binds(logSyntax), Page: "system", Run: startLog},
	{Name: "log Close", Syntax: "[anything]", Page: "system", Run: closeLogs},
	{Name: "log OFf", Syntax: "[anything]", Page: "system", Run: func(c *session.Call) error { return pauseLogs(c, true) }},
	{Name: "log on", Syntax: "[anything]", Page: "system", Run: func(c *session.Call) error { return pauseLogs(c, false) }},
	{Name: "log Query", Syntax: "[anything]", Page: "system", Run: func(c *session.Call) error { return queryLogs(c, c.Text) }},
	{Name: "SEt LOGType", Syntax: "name [, PERManently]", Page: "system", Run: setLogType},
}

var logSyntax = lang.MustParseSyntax("using/ [, APPend replace Text Smcl NAMe(name) noMSG]")

func startLog(c *session.Call) error {
	if c.Tail == "" {
		return queryLogs(c, "")
	}
	if word, _ := lang.CutName(c.Tail); word != "using" {
		return rc.New(rc.Syntax, "invalid syntax").Advise("Type log using FILE, log close, log off, log on or log query.")
	}
	if err := c.Bind(logSyntax, c.Tail); err != nil {
		return err
	}
	if err := cmp.Or(c.Exclusive("append", "replace"), c.Exclusive("text", "smcl")); err != nil {
		return err
	}
	name := c.Option("name").Text
	if name == everyLog {
		return rc.New(rc.Syntax, "name(_all) not allowed").Advise("It stands for every log. Choose another name.")
	}
	if open := logsNamed(c, name); len(open) > 0 {
		return rc.New(logAlreadyOpen, "log file already open").
			Advise("It is %s. Give the new one another name(), or first type: %s", open[0].Path, strings.TrimSpace("capture log close "+name))
	}
	log, err := openLog(c, name)
	if err != nil {
		return err
	}
	if c.OpenLog(log); !c.Has("nomsg") {
		showRule(c)
		showLog(c, log, "opened")
	}
	return nil
}

// logsNamed returns the unnamed log for "", and every one for _all.
func logsNamed(c *session.Call, name string) []*session.Log {
	return slices.DeleteFunc(c.Logs(), func(log *session.Log) bool { return name != everyLog && log.Name != name })
}

// chosenLogs returns the logs that the command names, of which only _all may be none.
func chosenLogs(c *session.Call) ([]*session.Log, error) {
	logs := logsNamed(c, c.Text)
	if len(logs) == 0 && c.Text != everyLog {
		return nil, rc.New(noLogOpen, "no log file open").Advise("log query _all lists those that are. To go on in any case, type: capture %s", c.Line)
	}
	return logs, nil
}

func closeLogs(c *session.Call) error {
	logs, err := chosenLogs(c)
	for _, log := range logs {
		showLog(c, log, "closed")
		showRule(c)
		err = cmp.Or(err, c.CloseLog(log))
	}
	return err
}

func pauseLogs(c *session.Call, paused bool) error {
	logs, err := chosenLogs(c)
	for _, log := range logs {
		switch {
		case log.Paused == paused:
			c.Printf("(log already %s)", status(log))
		case paused:
			showLog(c, log, "paused")
			showRule(c)
			log.Paused = true
		default:
			log.Paused = false
			showRule(c)
			showLog(c, log, "resumed")
		}
	}
	return err
}

func queryLogs(c *session.Call, name string) error {
	logs := logsNamed(c, name)
	c.R = nil
	if len(logs) == 0 {
		c.Printf("(closed)")
	}
	for _, log := range logs {
		showLog(c, log, "")
		c.Printf("    status:  %s", status(log))
	}
	if name == everyLog {
		c.R.SetInt("numlogs", len(logs))
	} else if len(logs) == 1 {
		c.R.SetText("name", shownName(logs[0]))
		c.R.SetText("filename", logs[0].Path)
		c.R.SetText("status", status(logs[0]))
		c.R.SetText("type", logs[0].Type)
	}
	return nil
}

func status(log *session.Log) string {
	if log.Paused {
		return "off"
	}
	return "on"
}

func shownName(log *session.Log) string { return cmp.Or(log.Name, "<unnamed>") }

func showRule(c *session.Call) { c.Printf("%s", strings.Repeat("-", c.Settings.LineSize)) }

func showLog(c *session.Call, log *session.Log, event string) {
	c.Printf("      name:  %s\n       log:  %s\n  log type:  %s", shownName(log), report.Printable(log.Path), log.Type)
	if event != "" {
		c.Printf("%7s on:  %s", event, time.Now().Format("_2 Jan 2006, 15:04:05"))
	}
}

func setLogType(c *session.Call) error {
	for _, kind := range []string{textLog, smclLog} {
		if strings.HasPrefix(kind, c.Text) {
			c.Settings.LogType = kind
			c.NotePermanently()
			return nil
		}
	}
	return rc.New(rc.Syntax, "set logtype %s not allowed", c.Text).Advise("Type set logtype and then text or smcl.")
}
