package sheets

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"gorm.io/gorm"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/shop/orders"
	"xiaopu/models"
)

// Carrier and trackingNumber are also the names of the fields in a shipment's faults.
const (
	orderNumber    field = "number"
	carrier        field = "carrier"
	trackingNumber field = "tracking_number"
	quantity       field = "quantity"
	toShip         field = "to_ship"
)

var zeroDecimals = regexp.MustCompile(`\.0+$`)

var shipmentColumns = []column{
	{orderNumber, identifier, []string{"订单号", "订单编号", "订单号码", "number", "order", "ordernumber", "orderno", "orderid"}},
	{carrier, text, []string{"快递公司", "物流公司", "快递名称", "承运商", "carrier", "courier"}},
	{trackingNumber, identifier, []string{"快递单号", "物流单号", "运单号", "运单编号", "trackingnumber", "trackingno", "tracking"}},
}

// A quantity is read only beside a SKU: alone, it is often a courier's count of boxes.
var trackingSheet = sheetSpec{
	kind:       trackingUpload,
	looseNames: courierHeadings(),
	needs:      []field{orderNumber, trackingNumber},
	noHeader:   fault.New(fault.Invalid, "sheets.no_tracking_header"),
	layouts: []*layout{
		{marks: []field{orderNumber, trackingNumber, sku}, hints: recipientColumns, columns: append([]column{
			{sku, identifier, []string{"sku", "商品编码", "sku编码", "货号", "商品货号"}},
			{quantity, number, []string{"quantity", "qty", "数量", "商品数量", "发货数量"}},
			{toShip, number, []string{"toship", "待发数量"}},
		}, shipmentColumns...)},
		{marks: []field{orderNumber, trackingNumber}, hints: recipientColumns, columns: shipmentColumns},
	},
}

const (
	// maxSharedNumberNotes is how many notes a preview makes of one number on two recipients' rows.
	maxSharedNumberNotes = 10
	maxParcelsOfOrder    = 50
	maxRowQuantity       = 1_000_000
	// allThatIsLeft is the quantity of a row that names a SKU alone.
	allThatIsLeft = -1
)

// listedOrder is what the rows of a tracking sheet say of one order.
type listedOrder struct {
	row     int
	order   *models.Order
	parcels []*listedParcel
	// mismatch is the first of the rows' details of the recipient that is not the order's, if any.
	mismatch field
	// itemised is set if a row names one of the order's SKUs. Otherwise the SKUs
	// are taken for another program's codes, and the quantities are not read.
	itemised bool
}

// listedRow is a row that has a tracking number, with its order.
type listedRow struct {
	line

	listed   *listedOrder
	shipment orders.Shipment
}

// listedParcel is the rows of one order that have one tracking number.
type listedParcel struct {
	orders.Shipment

	row   int
	items []orders.PackItem
	// takesRest is set by a row without a SKU.
	takesRest bool
}

func (p *listedParcel) isEmpty() bool {
	return !p.takesRest && !slices.ContainsFunc(p.items, func(item orders.PackItem) bool { return item.Quantity != 0 })
}

// trackingFile is a tracking sheet, by order.
type trackingFile struct {
	*table

	listed []*listedOrder
	// blank counts the rows without a tracking number.
	blank int
	// unreadRows are those whose SKU and quantity were ignored.
	unreadRows []int
}

// readTrackingFile groups a table's rows by order and parcel. Mistakes are added to the table.
func readTrackingFile(conn *gorm.DB, t *table) (trackingFile, error) {
	file, byNumber := trackingFile{table: t}, map[string]*listedOrder{}
	var rows []listedRow
	for _, l := range t.lines {
		if l.cells[trackingNumber] == "" {
			file.blank++
			continue
		}
		number, shipment := t.readShipment(l)
		listed := byNumber[number]
		if listed == nil {
			order, err := orders.ByNumber(conn, number)
			if fault.Is(err, fault.NotFound) {
				t.addProblem(l, orderNumber, i18n.M("sheets.unknown_order", "Number", number))
				continue
			}
			if err != nil {
				return file, fmt.Errorf("find order %s: %w", number, err)
			}
			if err := t.meter.Add(orderCost(order)); err != nil {
				return file, err
			}
			listed = &listedOrder{row: l.number, order: order}
			byNumber[number], file.listed = listed, append(file.listed, listed)
		}
		if listed.mismatch == "" {
			listed.mismatch = recipientMismatch(l, listed.order.Recipient)
		}
		if slices.ContainsFunc(listed.order.Lines, func(of models.OrderLine) bool { return strings.EqualFold(of.SKU, l.cells[sku]) }) {
			listed.itemised = true
		}
		t.hold(trackingRowCost)
		rows = append(rows, listedRow{line: l, listed: listed, shipment: shipment})
	}
	for _, row := range rows {
		if !row.listed.itemised && row.cells[sku]+row.cells[quantity]+row.cells[toShip] != "" {
			file.unreadRows = append(file.unreadRows, row.number)
			row.cells[sku], row.cells[quantity], row.cells[toShip] = "", "", ""
		}
		t.addRow(row.line, row.listed, row.shipment)
	}
	return file, t.meter.Err()
}

// unreadItemsNotes warns that some orders leave whole, whatever their rows count.
func (f trackingFile) unreadItemsNotes() []i18n.Message {
	if len(f.unreadRows) == 0 {
		return nil
	}
	return []i18n.Message{i18n.M("sheets.note.items_unread", "Row", f.unreadRows[0], "Rows", len(f.unreadRows))}
}

// readShipment cleans a row as the form on an order's page would.
func (t *table) readShipment(l line) (number string, shipment orders.Shipment) {
	const maxOrderNumber = 50
	var check fault.Form
	number = check.Required(string(orderNumber), orders.TidyNumber(l.cells[orderNumber]), maxOrderNumber)
	t.addFaults(l, check.Err())
	shipment, err := orders.Shipment{Carrier: l.cells[carrier], TrackingNumber: l.cells[trackingNumber]}.Clean()
	t.addFaults(l, err)
	return strings.ToUpper(number), shipment
}

// addFaults adds a form's faults, whose fields are named as the columns are.
func (t *table) addFaults(l line, err error) {
	if refusal := fault.As(err); refusal != nil {
		for _, bad := range refusal.Fields {
			t.addProblem(l, field(bad.Name), bad.Message)
		}
	}
}

func (t *table) addRow(l line, listed *listedOrder, shipment orders.Shipment) {
	at := slices.IndexFunc(listed.parcels, func(p *listedParcel) bool { return p.TrackingNumber == shipment.TrackingNumber })
	switch {
	case at < 0 && len(listed.parcels) == maxParcelsOfOrder:
		t.addProblem(l, trackingNumber, i18n.M("sheets.too_many_parcels", "Max", maxParcelsOfOrder))
		return
	case at < 0:
		at, listed.parcels = len(listed.parcels), append(listed.parcels, &listedParcel{Shipment: shipment, row: l.number})
	case listed.parcels[at].Carrier != shipment.Carrier:
		t.addProblem(l, carrier, i18n.M("sheets.two_carriers", "Row", listed.parcels[at].row))
	}
	parcel, count := listed.parcels[at], t.readQuantity(l)
	line, found := lineWithSKU(listed.order, l.cells[sku])
	switch {
	case l.cells[sku] == "" && count == allThatIsLeft:
		parcel.takesRest = true
	case found:
		parcel.items = append(parcel.items, orders.PackItemOf(line, count))
	case l.cells[sku] == "":
		t.addProblem(l, sku, i18n.M("sheets.quantity_of_what"))
	default:
		t.addProblem(l, sku, i18n.M("sheets.not_in_order", "Number", listed.order.Number, "SKU", l.cells[sku]))
	}
}

// readQuantity returns the lesser of a row's two counts, since the lines export has both and either may be edited.
func (t *table) readQuantity(l line) int {
	var (
		check  fault.Form
		counts []int
	)
	for _, f := range []field{quantity, toShip} {
		if cell := l.cells[f]; cell != "" {
			counts = append(counts, check.Between(string(f), zeroDecimals.ReplaceAllString(cell, ""), 0, maxRowQuantity))
		}
	}
	t.addFaults(l, check.Err())
	if len(counts) == 0 {
		return allThatIsLeft
	}
	return slices.Min(counts)
}

// lineWithSKU finds the line that a cell names. An empty one names an order's only line.
func lineWithSKU(order *models.Order, cell string) (line models.OrderLine, found bool) {
	at := slices.IndexFunc(order.Lines, func(l models.OrderLine) bool { return l.SKU == cell || cell == "" && len(order.Lines) == 1 })
	if at < 0 {
		at = slices.IndexFunc(order.Lines, func(l models.OrderLine) bool { return strings.EqualFold(l.SKU, cell) })
	}
	if at < 0 {
		return line, false
	}
	return order.Lines[at], true
}

// sharedNumberNotes names the rows that give one number to two recipients.
// Orders may share a parcel, but a cell that was dragged down looks just the same.
func (f trackingFile) sharedNumberNotes() (notes []i18n.Message) {
	type use struct {
		row int
		to  models.Recipient
	}
	firstUses := map[string]use{}
	for _, listed := range f.listed {
		for _, p := range listed.parcels {
			first, shared := firstUses[p.TrackingNumber]
			switch to := listed.order.Recipient; {
			case !shared:
				firstUses[p.TrackingNumber] = use{row: p.row, to: to}
			case (first.to.Name != to.Name || first.to.Address != to.Address) && len(notes) < maxSharedNumberNotes:
				notes = append(notes, i18n.M("sheets.note.shared_number", "Row", p.row, "First", first.row))
			}
		}
	}
	return notes
}
