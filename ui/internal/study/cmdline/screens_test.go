package cmdline

// Stand-ins for the explorer's screens.
func init() {
	for i, name := range []string{"run", "penalty", "theory", "compare", "sweep", "paper"} {
		AddScreen(i, name, []string{"parameters", "paths"})
	}
}
