// Under the counter, forks for each run before any of the program has started. See wire.rs for the protocol.
// Go cannot fork safely by itself, but the counter runs one thread at a time, and no other is needed here.
package main

import (
	ogradeBinary "encoding/binary"
	ogradeFmt "fmt"
	ogradeIO "io"
	ogradeOS "os"
	ogradeRuntime "runtime"
	ogradeSyscall "syscall"
	ogradeUnsafe "unsafe"
)

const (
	ogradeRequests, ogradeReplies                           = 3, 4
	ogradeStarted, ogradeReady, ogradeReturned, ogradeThrew = 0, 2, 5, 6
	ogradeNothing, ogradeInt, ogradeText                    = 0, 2, 7
	ogradeBudgetAt, ogradeHeaderWords                       = 2, 8
	ogradeMarkBegin, ogradeMarkPause, ogradeMarkResume      = 0x6f67726164650002, 0x6f67726164650005, 0x6f67726164650006
)

// This file's name sorts first, so this comes before the program's own variables.
var ogradeIsCounted = ogradeOS.Getenv("OGRADE_SERVE") != "" && ogradeServe()

func ogradeWords(numbers ...uint64) []byte {
	bytes := make([]byte, 8*len(numbers))
	for at, number := range numbers {
		ogradeBinary.LittleEndian.PutUint64(bytes[8*at:], number)
	}
	return bytes
}

func ogradeTransfer(call func(int, []byte) (int, error), descriptor int, bytes []byte) []byte {
	for done := 0; done < len(bytes); {
		count, failure := call(descriptor, bytes[done:])
		if count > 0 {
			done += count
		} else if failure != ogradeSyscall.EINTR {
			ogradeOS.Exit(0)
		}
	}
	return bytes
}

func ogradeReply(status uint64, values []byte) {
	ogradeTransfer(ogradeSyscall.Write, ogradeReplies, append(ogradeWords(uint64(2+len(values)/8), status, 0), values...))
}

func ogradeEncoded(text []byte) []byte {
	return append(append(ogradeWords(ogradeText, uint64(len(text))), text...), make([]byte, -len(text)&7)...)
}

func ogradeRedirect(descriptor int, name string, flags int) {
	file, _ := ogradeSyscall.Open(name, flags, 0600)
	ogradeSyscall.Dup3(file, descriptor, 0)
}

// It returns only in a child.
func ogradeServe() bool {
	ogradeReply(ogradeStarted, nil)
	ogradeReply(ogradeReady, ogradeWords(ogradeNothing))
	for {
		length := ogradeBinary.LittleEndian.Uint64(ogradeTransfer(ogradeSyscall.Read, ogradeRequests, make([]byte, 8)))
		frame := ogradeTransfer(ogradeSyscall.Read, ogradeRequests, make([]byte, 8*length))
		word := func(at int) uint64 { return ogradeBinary.LittleEndian.Uint64(frame[8*at:]) }
		ogradeOS.WriteFile(".input", frame[8*(ogradeHeaderWords+1):][:word(ogradeHeaderWords)], 0600)
		// This clears any request to yield, which the child would wait for a thread to take up.
		ogradeRuntime.Gosched()
		child, _, _ := ogradeSyscall.RawSyscall6(ogradeSyscall.SYS_CLONE, uintptr(ogradeSyscall.SIGCHLD), 0, 0, 0, 0, 0)
		if child == 0 {
			ogradeRedirect(0, ".input", ogradeSyscall.O_RDONLY)
			ogradeRedirect(1, ".output", ogradeSyscall.O_WRONLY|ogradeSyscall.O_CREAT|ogradeSyscall.O_TRUNC)
			ogradeRedirect(2, "/dev/null", ogradeSyscall.O_WRONLY)
			// The count ends when the child does.
			ogradeMark(ogradeMarkBegin, word(ogradeBudgetAt))
			return true
		}
		var status ogradeSyscall.WaitStatus
		for failure := error(ogradeSyscall.EINTR); failure == ogradeSyscall.EINTR; {
			_, failure = ogradeSyscall.Wait4(int(child), &status, 0, nil)
		}
		if printed, _ := ogradeOS.ReadFile(".output"); status.Exited() && status.ExitStatus() == 0 {
			ogradeReply(ogradeReturned, append(ogradeEncoded(printed), ogradeWords(ogradeInt, 0)...))
		} else {
			ogradeReply(ogradeThrew, ogradeEncoded([]byte("failed")))
		}
	}
}

// The counter sees the write, whatever comes of it.
func ogradeMark(mark, budget uint64) {
	words := [2]uint64{mark, budget}
	ogradeSyscall.RawSyscall(ogradeSyscall.SYS_WRITE, 2, uintptr(ogradeUnsafe.Pointer(&words)), 16)
}

func ogradeUncounted(work func() (int, error)) (int, error) {
	if ogradeIsCounted {
		ogradeMark(ogradeMarkPause, 0)
		defer ogradeMark(ogradeMarkResume, 0)
	}
	return work()
}

func ogradeScan(values ...interface{}) (int, error) {
	return ogradeUncounted(func() (int, error) { return ogradeFmt.Scan(values...) })
}

func ogradeScanf(format string, values ...interface{}) (int, error) {
	return ogradeUncounted(func() (int, error) { return ogradeFmt.Scanf(format, values...) })
}

func ogradeScanln(values ...interface{}) (int, error) {
	return ogradeUncounted(func() (int, error) { return ogradeFmt.Scanln(values...) })
}

func ogradeFscan(stream ogradeIO.Reader, values ...interface{}) (int, error) {
	return ogradeUncounted(func() (int, error) { return ogradeFmt.Fscan(stream, values...) })
}

func ogradeFscanf(stream ogradeIO.Reader, format string, values ...interface{}) (int, error) {
	return ogradeUncounted(func() (int, error) { return ogradeFmt.Fscanf(stream, format, values...) })
}

func ogradeFscanln(stream ogradeIO.Reader, values ...interface{}) (int, error) {
	return ogradeUncounted(func() (int, error) { return ogradeFmt.Fscanln(stream, values...) })
}

func ogradePrint(values ...interface{}) (int, error) {
	return ogradeUncounted(func() (int, error) { return ogradeFmt.Print(values...) })
}

func ogradePrintf(format string, values ...interface{}) (int, error) {
	return ogradeUncounted(func() (int, error) { return ogradeFmt.Printf(format, values...) })
}

func ogradePrintln(values ...interface{}) (int, error) {
	return ogradeUncounted(func() (int, error) { return ogradeFmt.Println(values...) })
}

func ogradeFprint(stream ogradeIO.Writer, values ...interface{}) (int, error) {
	return ogradeUncounted(func() (int, error) { return ogradeFmt.Fprint(stream, values...) })
}

func ogradeFprintf(stream ogradeIO.Writer, format string, values ...interface{}) (int, error) {
	return ogradeUncounted(func() (int, error) { return ogradeFmt.Fprintf(stream, format, values...) })
}

func ogradeFprintln(stream ogradeIO.Writer, values ...interface{}) (int, error) {
	return ogradeUncounted(func() (int, error) { return ogradeFmt.Fprintln(stream, values...) })
}
