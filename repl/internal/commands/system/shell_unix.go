//go:build unix

package system

import (
	"cmp"
	"context"
	"os"
	"os/exec"
	"syscall"

	"golang.org/x/sys/unix"
)

const shellVariable = "SHELL"

// shellCommand returns the user's shell, which is interactive if line is empty.
func shellCommand(ctx context.Context, getenv func(string) string, line string) *exec.Cmd {
	program := cmp.Or(getenv(shellVariable), "/bin/sh")
	if line == "" {
		return exec.CommandContext(ctx, program)
	}
	return exec.CommandContext(ctx, program, "-c", line)
}

// interruptWithDescendants makes an interruption reach all that the child starts, and returns what to do once it
// has ended. In the foreground the terminal signals them all, and the child must stay in mish's process group
// to ask for a password. Elsewhere it gets a group of its own.
func interruptWithDescendants(child *exec.Cmd) (finish func()) {
	if inForeground() {
		child.Cancel = func() error { return child.Process.Signal(os.Interrupt) }
		return func() {}
	}
	detach(child)
	isCancelled := false
	child.Cancel = func() error {
		isCancelled = true
		return syscall.Kill(-child.Process.Pid, syscall.SIGINT)
	}
	return func() {
		if isCancelled {
			_ = syscall.Kill(-child.Process.Pid, syscall.SIGKILL) // none may be left
		}
	}
}

func inForeground() bool {
	terminal, err := os.Open("/dev/tty")
	if err != nil {
		return false
	}
	defer terminal.Close()
	foreground, err := unix.IoctlGetInt(int(terminal.Fd()), unix.TIOCGPGRP)
	own, _ := unix.Getpgid(0)
	return err == nil && foreground == own
}

// detach keeps the terminal's signals from the child.
func detach(child *exec.Cmd) { child.SysProcAttr = &syscall.SysProcAttr{Setsid: true} }

func wasInterrupted(state *os.ProcessState) bool {
	if state == nil {
		return false
	}
	status, _ := state.Sys().(syscall.WaitStatus)
	return status.Signaled() && status.Signal() == syscall.SIGINT || status.ExitStatus() == 128+int(syscall.SIGINT)
}
