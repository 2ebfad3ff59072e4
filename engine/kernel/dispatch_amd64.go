//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

//go:generate go run -C generate . -out ../kernels_amd64.s -stubs ../stubs_amd64.go -pkg kernel

var hasVectors = cpu.X86.HasAVX2 && cpu.X86.HasFMA
