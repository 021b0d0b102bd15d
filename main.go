// Penaltylab is a terminal explorer for penalty methods in constrained optimization.
package main

import (
	"os"

	"github.com/penaltylab/penaltylab/ui/cli"
)

func main() {
	os.Exit(cli.Main(os.Args[1:]))
}
