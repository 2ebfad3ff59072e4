package memory

import (
	"math"
	"runtime"
	"testing"
	"testing/fstest"
)

func TestGroupLimit(t *testing.T) {
	const swap, v1, v2 = 50, "sys/fs/cgroup/memory/", "sys/fs/cgroup/"
	for _, c := range []struct {
		name, groups string
		files        map[string]string
		want         float64
	}{
		{"none", "0::/\n", nil, math.Inf(1)},
		{"a container", "0::/\n", map[string]string{v2 + "memory.max": "1000\n", v2 + "memory.swap.max": "0\n"}, 1000},
		{"with swap", "0::/\n", map[string]string{v2 + "memory.max": "1000\n", v2 + "memory.swap.max": "max\n"}, 1000 + swap},
		{"a step of a job", "0::/job/step\n", map[string]string{v2 + "job/step/memory.max": "max\n", v2 + "job/memory.max": "700\n", v2 + "other/memory.max": "1\n"}, 700 + swap},
		{"version 1", "5:cpu:/a\n4:memory:/job\n", map[string]string{v1 + "job/memory.limit_in_bytes": "900\n", v1 + "job/memory.memsw.limit_in_bytes": "910\n"}, 910},
		{"a path outside the container", "4:memory:/docker/1f\n", map[string]string{v1 + "memory.limit_in_bytes": "900\n"}, 900 + swap},
	} {
		root := fstest.MapFS{"proc/self/cgroup": {Data: []byte(c.groups)}}
		for name, text := range c.files {
			root[name] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := groupLimit(root, swap); got != c.want {
			t.Errorf("%s: got %g, want %g", c.name, got, c.want)
		}
	}
}

func TestGapsOfTheHeapAreFound(t *testing.T) {
	const size = 24 << 20
	cells := make([]byte, size+8<<20)
	for i := range cells {
		cells[i] = 1
	}
	held := countGaps(size)
	runtime.KeepAlive(cells)
	if freed := countGaps(size); held != 0 || freed != 1 {
		t.Errorf("%g gaps while an array is held and %g after, want 0 and 1", held, freed)
	}
}
