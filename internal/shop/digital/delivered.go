package digital

import (
	"fmt"
	"io"
	"strings"

	"gorm.io/gorm"

	"xiaopu/internal/platform/fault"
	"xiaopu/models"
)

// sampleText stands for the text or the file of a test order.
const sampleText = "这是示例内容。测试订单不会显示真实内容。\nThis is a sample. A test order never shows the real content.\n"

// Goods is what one line of an order delivers now.
type Goods struct {
	Line models.OrderLine
	// Only the one of these that fits the line's kind is set, and none once Ended.
	Keys []models.DigitalKey
	Text string
	File *StoredFile
	// Sample marks the made-up content of a test order.
	Sample bool
	// Refunded counts the units that are no longer paid for. Ended means all of them.
	Refunded int
	Ended    bool
}

// Delivered returns the goods of an order's digital lines, or none if the order is not paid.
// It is the one rule for what a shopper may see.
func Delivered(conn *gorm.DB, order *models.Order) ([]Goods, error) {
	if order.PaidAt == nil || order.Status == models.OrderCancelled {
		return nil, nil
	}
	var delivered []Goods
	for _, line := range order.Lines {
		if line.Digital == "" {
			continue
		}
		refunded, err := refundedUnits(conn, order, line)
		if err != nil {
			return nil, err
		}
		goods := Goods{Line: line, Sample: order.Test, Refunded: refunded, Ended: refunded == line.Quantity}
		switch {
		case goods.Ended:
		case goods.Sample:
			goods.makeSamples(order.Number)
		default:
			if err := goods.load(conn); err != nil {
				return nil, err
			}
		}
		delivered = append(delivered, goods)
	}
	return delivered, nil
}

// refundedUnits is worked out from the refunds, so one that is taken back restores access.
func refundedUnits(conn *gorm.DB, order *models.Order, line models.OrderLine) (int, error) {
	paymentTakenBack := order.Total > 0 && order.WithoutSurplus().Held() == 0
	if order.Status == models.OrderRefunded || paymentTakenBack {
		return line.Quantity, nil
	}
	var units int
	err := conn.Raw(`SELECT COALESCE(SUM(l.unsent + l.sent), 0) FROM refund_lines l JOIN refunds r ON r.id = l.refund_id
		WHERE l.order_line_id = ? AND r.state = ?`, line.ID, models.RefundDone).Scan(&units).Error
	if err != nil {
		return 0, fmt.Errorf("count the refunded units of line %d: %w", line.ID, err)
	}
	return min(units, line.Quantity), nil
}

func (g *Goods) load(conn *gorm.DB) (err error) {
	switch g.Line.Digital {
	case models.DigitalText:
		g.Text, err = textOf(conn, g.Line.VariantID)
	case models.DigitalFile:
		g.File, err = fileOf(conn, g.Line.VariantID)
	default:
		err = conn.Where("order_line_id = ? AND shown_at IS NOT NULL AND replaced_at IS NULL AND slot <= ?", g.Line.ID, g.Line.Quantity-g.Refunded).
			Order("slot").Find(&g.Keys).Error
	}
	if err != nil {
		return fmt.Errorf("load the goods of line %d: %w", g.Line.ID, err)
	}
	return nil
}

func (g *Goods) makeSamples(orderNumber string) {
	switch g.Line.Digital {
	case models.DigitalText:
		g.Text = sampleText
	case models.DigitalFile:
		g.File = &StoredFile{Name: "sample.txt", Size: int64(len(sampleText)), Digest: "sample"}
	default:
		for slot := 1; slot <= g.Line.Quantity-g.Refunded; slot++ {
			g.Keys = append(g.Keys, models.DigitalKey{Slot: slot, Secret: fmt.Sprintf("示例-SAMPLE-%s-%d", orderNumber, slot)})
		}
	}
}

// RetiredKeys returns the keys that a line once showed and no longer does. They may
// still work, so the owner needs them to have them cancelled by whoever issued them.
func RetiredKeys(conn *gorm.DB, goods Goods) (keys []models.DigitalKey, err error) {
	err = conn.Where("order_line_id = ? AND shown_at IS NOT NULL AND (replaced_at IS NOT NULL OR slot > ?)", goods.Line.ID, goods.Line.Quantity-goods.Refunded).
		Order("slot, id").Find(&keys).Error
	if err != nil {
		return nil, fmt.Errorf("load the retired keys of line %d: %w", goods.Line.ID, err)
	}
	return keys, nil
}

// Download is a file that is ready to be read. It needs no closing.
type Download struct {
	StoredFile
	io.ReadSeeker
}

// OpenFile returns the file that a line delivers now, or a NotFound fault.
func OpenFile(conn *gorm.DB, order *models.Order, lineID int64) (*Download, error) {
	delivered, err := Delivered(conn, order)
	if err != nil {
		return nil, err
	}
	for _, goods := range delivered {
		switch {
		case goods.Line.ID != lineID || goods.File == nil:
		case goods.Sample:
			return &Download{StoredFile: *goods.File, ReadSeeker: strings.NewReader(sampleText)}, nil
		default:
			return &Download{StoredFile: *goods.File, ReadSeeker: fileChunks.Open(conn, goods.File.ID, goods.File.Size)}, nil
		}
	}
	return nil, fault.New(fault.NotFound, "digital.no_file")
}
