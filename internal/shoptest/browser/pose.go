package browser

import (
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/device"
)

// Pose sends another User-Agent from now on, such as WeChat's.
func (p *Phone) Pose(agent string) {
	p.t.Helper()
	run(p, "pose as "+agent, chromedp.Emulate(device.Info{UserAgent: agent, Width: width, Height: height, Scale: 1, Mobile: true, Touch: true}))
}
