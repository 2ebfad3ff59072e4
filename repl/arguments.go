package repl

import (
	"errors"
	"fmt"
	"strings"
)

const usage = `mish: a Stata-syntax shell for multiple imputation. Not affiliated with StataCorp.

Usage:
  mish                    a prompt; off a terminal, commands come from standard input
  mish [do] FILE [ARGS]   run a do-file, echoing each command
  mish -b [do] FILE       the same, with the output in FILE.log
  mish -c COMMAND         run a command; may be repeated
  mish --check FILE       list what a do-file uses that mish lacks, without running it

Options:
  -q           no greeting
  --help       this text
  --version    the version and the commit

MISH_DATA lists folders in which sysuse and webuse look first.
The exit status is 0, or 1 after an error, or 2 for wrong usage.
`

type options struct {
	help, version, quiet, batch bool
	check                       bool
	commands                    []string
	file, fileArguments         string
}

func parseArguments(arguments []string) (options, error) {
	var o options
	for ; len(arguments) > 0 && strings.HasPrefix(arguments[0], "-"); arguments = arguments[1:] {
		switch flag := arguments[0]; flag {
		case "-h", "--help":
			o.help = true
		case "--version":
			o.version = true
		case "--check":
			o.check = true
		case "-q":
			o.quiet = true
		case "-b":
			o.batch = true
		case "-c":
			if arguments = arguments[1:]; len(arguments) == 0 {
				return o, errors.New("-c needs a command")
			}
			o.commands = append(o.commands, arguments[0])
		default:
			return o, fmt.Errorf("unknown option %s", flag)
		}
	}
	if o.check && (o.batch || o.commands != nil || len(arguments) > 1) {
		return o, errors.New("--check takes one do-file, and nothing else")
	}
	needsFile := o.batch || o.check
	if len(arguments) > 0 && arguments[0] == "do" {
		arguments, needsFile = arguments[1:], true
	}
	if len(arguments) == 0 {
		if needsFile {
			return o, errors.New("the name of a do-file is missing")
		}
		return o, nil
	}
	o.file = arguments[0]
	for _, argument := range arguments[1:] {
		if argument == "" || strings.ContainsAny(argument, " \t\"") {
			argument = "`\"" + argument + "\"'"
		}
		o.fileArguments += " " + argument
	}
	return o, nil
}
