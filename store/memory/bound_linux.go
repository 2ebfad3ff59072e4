package memory

import (
	"io/fs"
	"math"
	"os"
	"path"
	"strconv"
	"strings"
	"syscall"
)

func systemBound() bound {
	ram, swap := math.Inf(1), 0.0
	var machine syscall.Sysinfo_t
	if syscall.Sysinfo(&machine) == nil {
		ram, swap = float64(machine.Totalram)*float64(machine.Unit), float64(machine.Totalswap)*float64(machine.Unit)
	}
	return bound{ram + swap, "the machine"}.least(bound{groupLimit(os.DirFS("/"), swap), "the container or batch job"})
}

// groupLimit returns the memory and swap that the control groups of the process allow, in version 1 or 2.
func groupLimit(root fs.FS, swap float64) float64 {
	limit := math.Inf(1)
	groups, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		switch fields := strings.SplitN(strings.TrimSpace(line), ":", 3); {
		case len(fields) < 3:
		case fields[1] == "":
			setting := inherited(root, "sys/fs/cgroup", fields[2])
			limit = min(limit, setting("memory.max")+min(swap, setting("memory.swap.max")))
		case fields[1] == "memory":
			setting := inherited(root, "sys/fs/cgroup/memory", fields[2])
			limit = min(limit, setting("memory.limit_in_bytes")+swap, setting("memory.memsw.limit_in_bytes"))
		}
	}
	return limit
}

// inherited returns a look-up of the least value that a group or one above it gives to a setting.
func inherited(root fs.FS, mount, group string) func(setting string) float64 {
	return func(setting string) float64 {
		least := math.Inf(1)
		for folder := path.Join("/", group); ; folder = path.Dir(folder) {
			text, _ := fs.ReadFile(root, path.Join(mount, folder, setting))
			if value, err := strconv.ParseFloat(strings.TrimSpace(string(text)), 64); err == nil {
				least = min(least, value)
			}
			if folder == "/" {
				return least
			}
		}
	}
}
