//go:build linux

package main

import (
	"fmt"
	"time"
)

// noAim marks a figure that is reported and not judged.
const noAim, noAimText = 0, "none"

const mostMiB = 100

// report prints a Markdown table, row by row.
type report struct{ missed bool }

func (*report) begin(heading string) {
	fmt.Printf("%s\n\n| Work | Measured | Baseline | Ratio | Aim |\n|---|---|---|---|---|\n", heading)
}

func (r *report) row(work, measured, baseline, ratio, aim string, met bool) {
	if !met {
		aim, r.missed = aim+", **missed**", true
	}
	fmt.Printf("| %s | %s | %s | %s | %s |\n", work, measured, baseline, ratio, aim)
}

func aim(format string, figure float64) string {
	if figure == noAim {
		return noAimText
	}
	return fmt.Sprintf(format, figure)
}

func brief(d time.Duration) string {
	if d >= time.Second-time.Millisecond {
		return fmt.Sprintf("%.3g s", d.Seconds())
	}
	return fmt.Sprintf("%.3g ms", 1000*d.Seconds())
}

func (s speed) String() string { return fmt.Sprintf("%.0f/s, p99 %s", s.perSecond, brief(s.p99)) }

// share reports a rate that should reach a percentage of the baseline's.
func (r *report) share(work string, measured, baseline speed, percent float64) {
	reached := 100 * measured.perSecond / baseline.perSecond
	r.row(work, measured.String(), baseline.String(), fmt.Sprintf("%.1f%%", reached), aim("≥ %.0f%%", percent), reached >= percent)
}

// multiple reports a rate that should reach a multiple of the baseline's.
func (r *report) multiple(work string, measured, baseline speed, least float64) {
	times := measured.perSecond / baseline.perSecond
	r.row(work, measured.String(), baseline.String(), fmt.Sprintf("%.2f×", times), aim("≥ %.0f×", least), times >= least)
}

// growth reports the median time of some work in the large shop, which should stay within a multiple of the usual shop's.
func (r *report) growth(work string, inLarge, inUsual []time.Duration, most float64) {
	text := func(times []time.Duration) string {
		if len(times) == 1 {
			return brief(times[0])
		}
		return brief(percentile(times, 50)) + ", p99 " + brief(percentile(times, 99))
	}
	times := percentile(inLarge, 50).Seconds() / percentile(inUsual, 50).Seconds()
	r.row("Large shop: "+work, text(inLarge), text(inUsual), fmt.Sprintf("%.1f×", times), aim("≤ %.3g×", most), most == noAim || times <= most)
}

// commandGrowth reports a command in the large shop, whose memory should be about the usual shop's.
func (r *report) commandGrowth(work string, inLarge, inUsual usage) {
	const mostTime, mostMemory = 12, 1.5
	r.growth(work, []time.Duration{inLarge.took}, []time.Duration{inUsual.took}, mostTime)
	times := float64(inLarge.mib) / float64(inUsual.mib)
	r.row("The same: memory", fmt.Sprint(inLarge.mib, " MiB"), fmt.Sprint(inUsual.mib, " MiB"), fmt.Sprintf("%.1f×", times),
		aim("≤ %.1f×", mostMemory), inLarge.mib > 0 && times <= mostMemory)
}

func (r *report) memory(what string, s *shop, most int) {
	peak := peakMiB(s.server)
	measured := fmt.Sprintf("%d MiB, of which %d are the program's file", peak, statusMiB(s.server, "RssFile:"))
	r.row(what, measured, "", "", aim("≤ %.0f MiB", float64(most)), most == noAim || peak > 0 && peak <= most)
}
