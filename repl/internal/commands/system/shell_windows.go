package system

import (
	"cmp"
	"context"
	"os"
	"os/exec"
	"syscall"

	"golang.org/x/sys/windows"
)

const shellVariable = "COMSPEC"

// shellCommand returns the command interpreter, which is interactive if line is empty. It does not undo the
// quoting that exec gives to arguments; under /s it takes off the outer quotes and leaves the rest as typed.
func shellCommand(ctx context.Context, getenv func(string) string, line string) *exec.Cmd {
	child := exec.CommandContext(ctx, cmp.Or(getenv(shellVariable), "cmd.exe"))
	child.SysProcAttr = &syscall.SysProcAttr{}
	if line != "" {
		child.SysProcAttr.CmdLine = `"` + child.Path + `" /s /c "` + line + `"`
	}
	return child
}

// interruptWithDescendants has nothing to arrange: the console sends Ctrl-C to every process that shares it.
func interruptWithDescendants(*exec.Cmd) (finish func()) { return func() {} }

// detach keeps Ctrl-C from the child.
func detach(child *exec.Cmd) { child.SysProcAttr.CreationFlags |= windows.CREATE_NEW_PROCESS_GROUP }

func wasInterrupted(state *os.ProcessState) bool {
	return state != nil && windows.NTStatus(state.ExitCode()) == windows.STATUS_CONTROL_C_EXIT
}
