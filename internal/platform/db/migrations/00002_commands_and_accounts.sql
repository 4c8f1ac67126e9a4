-- The answer to each recent form, so that a repeat gets the same one.
CREATE TABLE command_receipts (
    key        TEXT PRIMARY KEY,
    answer     BLOB NOT NULL,
    created_at DATETIME NOT NULL
);
CREATE INDEX command_receipts_by_age ON command_receipts (created_at);

-- A third role. SQLite cannot change a CHECK, so the column is replaced. Making the table
-- anew would delete its sessions and recovery codes, and put it after them in a backup.
ALTER TABLE users RENAME COLUMN role TO old_role;
ALTER TABLE users ADD COLUMN role TEXT NOT NULL DEFAULT 'clerk' CHECK (role IN ('owner', 'clerk', 'accountant'));
UPDATE users SET role = old_role;
ALTER TABLE users DROP COLUMN old_role;

-- The order of each option's values, which the variants alone cannot tell once some are withdrawn.
ALTER TABLE products ADD COLUMN value_order TEXT NOT NULL DEFAULT '';

-- Marks the movement that made a variant's stock unlimited. Of the earlier ones, only the last can be told.
ALTER TABLE stock_movements ADD COLUMN uncounted BOOLEAN NOT NULL DEFAULT FALSE;
UPDATE stock_movements SET uncounted = TRUE WHERE reason IN ('edited', 'imported') AND id IN (
    SELECT max(m.id) FROM stock_movements m JOIN variants v ON v.id = m.variant_id WHERE v.stock IS NULL GROUP BY v.id);

-- A refund that the shop has stopped sending, and only asks about.
ALTER TABLE refunds ADD COLUMN stopped_at DATETIME;
ALTER TABLE refunds ADD COLUMN stop_reason TEXT NOT NULL DEFAULT '';

-- An uploaded sheet's chunks hold its file, and then what its preview showed, which is all that its
-- confirmation may do. The column content is no longer used.
ALTER TABLE sheet_uploads ADD COLUMN kind TEXT NOT NULL DEFAULT '';
ALTER TABLE sheet_uploads ADD COLUMN file_bytes INTEGER NOT NULL DEFAULT 0;
ALTER TABLE sheet_uploads ADD COLUMN preview_bytes INTEGER NOT NULL DEFAULT 0;
ALTER TABLE sheet_uploads ADD COLUMN memory_bytes INTEGER NOT NULL DEFAULT 0;
ALTER TABLE sheet_uploads ADD COLUMN headings TEXT NOT NULL DEFAULT '';
ALTER TABLE sheet_uploads ADD COLUMN choice BLOB;

CREATE TABLE sheet_upload_chunks (
    file_id  INTEGER NOT NULL REFERENCES sheet_uploads (id) ON DELETE CASCADE,
    position INTEGER NOT NULL,
    content  BLOB NOT NULL,
    PRIMARY KEY (file_id, position)
);

-- Which column the owner takes for what, by a hash of a sheet's headings.
CREATE TABLE sheet_choices (
    id       INTEGER PRIMARY KEY AUTOINCREMENT,
    kind     TEXT NOT NULL,
    headings TEXT NOT NULL,
    choice   BLOB NOT NULL,
    UNIQUE (kind, headings)
);

-- One merchant at one gateway. The merchant of an earlier account is filled in by the next start that has its interface.
CREATE TABLE payment_accounts (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    interface TEXT NOT NULL,
    test      BOOLEAN NOT NULL,
    merchant  TEXT NOT NULL DEFAULT '',
    seller    TEXT NOT NULL DEFAULT '',
    UNIQUE (interface, test, merchant)
);
INSERT INTO payment_accounts (interface, test)
    SELECT interface, test FROM payments UNION SELECT interface, test FROM bill_fetches;
INSERT INTO payment_accounts (interface, test)
    SELECT DISTINCT 'wap', test FROM bill_days WHERE test NOT IN (SELECT test FROM payment_accounts);

-- No foreign key: a backup copies the tables in the order of their creation.
ALTER TABLE payments ADD COLUMN account_id INTEGER NOT NULL DEFAULT 0;
ALTER TABLE payments ADD COLUMN queryable BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE payments ADD COLUMN refunds_by_hand BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE payments ADD COLUMN flow TEXT NOT NULL DEFAULT '';
ALTER TABLE payments ADD COLUMN payer_digest TEXT NOT NULL DEFAULT '';
ALTER TABLE payments ADD COLUMN replaced BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE payments ADD COLUMN share INTEGER NOT NULL DEFAULT 0;
UPDATE payments SET queryable = (interface <> 'wap'), refunds_by_hand = (interface = 'wap'),
    account_id = (SELECT id FROM payment_accounts a WHERE a.interface = payments.interface AND a.test = payments.test);
DROP INDEX payments_one_open;
CREATE UNIQUE INDEX payments_one_open ON payments (order_id, account_id) WHERE state = 'open' AND NOT replaced;
DROP INDEX payments_of_account;
CREATE INDEX payments_of_account ON payments (account_id, created_at);
DROP INDEX payments_to_ask;
CREATE INDEX payments_to_ask ON payments (account_id, test, ask_at) WHERE ask_at IS NOT NULL;

ALTER TABLE evidence ADD COLUMN provider TEXT NOT NULL DEFAULT 'alipay';

-- A refund that the gateway has accepted, and takes days over.
ALTER TABLE refunds ADD COLUMN accepted_at DATETIME;
ALTER TABLE refunds ADD COLUMN abnormal BOOLEAN NOT NULL DEFAULT FALSE;

-- Bills by account. SQLite cannot change a table's key, so both tables are made anew.
CREATE TABLE account_bill_days (
    account_id     INTEGER NOT NULL REFERENCES payment_accounts (id),
    test           BOOLEAN NOT NULL,
    day            TEXT NOT NULL,
    complete       BOOLEAN NOT NULL,
    received       INTEGER NOT NULL,
    refunded       INTEGER NOT NULL,
    fees           INTEGER NOT NULL,
    other_sales    INTEGER NOT NULL,
    other_received INTEGER NOT NULL,
    PRIMARY KEY (account_id, day)
);
INSERT INTO account_bill_days SELECT (SELECT min(id) FROM payment_accounts a WHERE a.test = d.test), d.* FROM bill_days d;
DROP TABLE bill_days;
ALTER TABLE account_bill_days RENAME TO bill_days;

CREATE TABLE account_bill_fetches (
    id             INTEGER PRIMARY KEY,
    account_id     INTEGER NOT NULL REFERENCES payment_accounts (id),
    interface      TEXT NOT NULL,
    test           BOOLEAN NOT NULL,
    day            TEXT NOT NULL,
    due_at         DATETIME,
    attempts       INTEGER NOT NULL,
    failure        TEXT NOT NULL,
    failure_detail TEXT NOT NULL,
    UNIQUE (account_id, day)
);
INSERT INTO account_bill_fetches (account_id, interface, test, day, due_at, attempts, failure, failure_detail)
    SELECT a.id, f.interface, f.test, f.day, f.due_at, f.attempts, f.failure, f.failure_detail
    FROM bill_fetches f JOIN payment_accounts a ON a.interface = f.interface AND a.test = f.test;
DROP TABLE bill_fetches;
ALTER TABLE account_bill_fetches RENAME TO bill_fetches;
CREATE INDEX bill_fetches_due ON bill_fetches (due_at) WHERE due_at IS NOT NULL;

-- The part of an order's discount that the owner gave by changing its price.
ALTER TABLE orders ADD COLUMN owner_discount INTEGER NOT NULL DEFAULT 0 CHECK (owner_discount >= 0);

-- The step of the automatic discount that an order reached, and each line's share of the two discounts.
ALTER TABLE orders ADD COLUMN step_from INTEGER NOT NULL DEFAULT 0;
ALTER TABLE orders ADD COLUMN step_discount INTEGER NOT NULL DEFAULT 0 CHECK (step_discount >= 0);
ALTER TABLE order_lines ADD COLUMN step_discount INTEGER NOT NULL DEFAULT 0 CHECK (step_discount >= 0);
ALTER TABLE order_lines ADD COLUMN owner_discount INTEGER NOT NULL DEFAULT 0 CHECK (owner_discount >= 0);

-- The categories and products that a coupon is limited to. Empty is the whole shop.
ALTER TABLE coupons ADD COLUMN scope TEXT NOT NULL DEFAULT '';

-- Takings by account are read from the index alone.
DROP INDEX payments_by_paid_at;
CREATE INDEX payments_by_paid_at ON payments (paid_at, test, received, interface) WHERE paid_at IS NOT NULL;

-- Whose money an attention alert is about.
ALTER TABLE alerts ADD COLUMN provider TEXT NOT NULL DEFAULT 'alipay';

-- The states of a line's units, as counts. The rest have yet to leave.
ALTER TABLE order_lines ADD COLUMN sent INTEGER NOT NULL DEFAULT 0 CHECK (sent >= 0);
ALTER TABLE order_lines ADD COLUMN withdrawn INTEGER NOT NULL DEFAULT 0 CHECK (withdrawn BETWEEN 0 AND quantity - sent);
ALTER TABLE order_lines ADD COLUMN returned INTEGER NOT NULL DEFAULT 0 CHECK (returned BETWEEN 0 AND sent);
-- Those that a refund which named no units withdrew or returned.
ALTER TABLE order_lines ADD COLUMN withdrawn_whole INTEGER NOT NULL DEFAULT 0 CHECK (withdrawn_whole >= 0);
ALTER TABLE order_lines ADD COLUMN returned_whole INTEGER NOT NULL DEFAULT 0 CHECK (returned_whole >= 0);
ALTER TABLE order_lines ADD COLUMN digital TEXT NOT NULL DEFAULT '';
ALTER TABLE variants ADD COLUMN digital TEXT NOT NULL DEFAULT '';

CREATE TABLE parcels (
    id              INTEGER PRIMARY KEY AUTOINCREMENT,
    order_id        INTEGER NOT NULL REFERENCES orders (id) ON DELETE CASCADE,
    kind            TEXT NOT NULL CHECK (kind IN ('carrier', 'hand')),
    carrier         TEXT NOT NULL,
    tracking_number TEXT NOT NULL,
    replacement     BOOLEAN NOT NULL,
    created_at      DATETIME NOT NULL
);
CREATE INDEX parcels_of_order ON parcels (order_id);
CREATE INDEX parcels_by_tracking ON parcels (tracking_number) WHERE tracking_number <> '';

CREATE TABLE parcel_lines (
    parcel_id     INTEGER NOT NULL REFERENCES parcels (id) ON DELETE CASCADE,
    order_line_id INTEGER NOT NULL REFERENCES order_lines (id) ON DELETE CASCADE,
    quantity      INTEGER NOT NULL CHECK (quantity > 0),
    PRIMARY KEY (parcel_id, order_line_id)
);
CREATE INDEX parcel_lines_of_line ON parcel_lines (order_line_id);

-- The units that a refund is for, and what was paid for them.
CREATE TABLE refund_lines (
    refund_id     INTEGER NOT NULL REFERENCES refunds (id) ON DELETE CASCADE,
    order_line_id INTEGER NOT NULL REFERENCES order_lines (id) ON DELETE CASCADE,
    unsent        INTEGER NOT NULL CHECK (unsent >= 0),
    sent          INTEGER NOT NULL CHECK (sent >= 0),
    returned      INTEGER NOT NULL DEFAULT 0 CHECK (returned BETWEEN 0 AND sent),
    share         INTEGER NOT NULL CHECK (share >= 0),
    PRIMARY KEY (refund_id, order_line_id)
);
CREATE INDEX refund_lines_of_line ON refund_lines (order_line_id);

-- The units of an order's latest request.
CREATE TABLE request_lines (
    order_id      INTEGER NOT NULL REFERENCES orders (id) ON DELETE CASCADE,
    order_line_id INTEGER NOT NULL REFERENCES order_lines (id) ON DELETE CASCADE,
    unsent        INTEGER NOT NULL CHECK (unsent >= 0),
    sent          INTEGER NOT NULL CHECK (sent >= 0),
    PRIMARY KEY (order_id, order_line_id)
);
CREATE INDEX request_lines_of_line ON request_lines (order_line_id);

-- An earlier order left whole or not at all. What a refund then put back in stock was returned.
UPDATE order_lines SET sent = quantity WHERE order_id IN (
    SELECT id FROM orders WHERE shipped_at IS NOT NULL OR status IN ('shipped', 'completed')
    UNION SELECT o.id FROM orders o JOIN order_events e ON e.order_id = o.id WHERE o.status = 'refunded' AND e.kind = 'completed');
UPDATE order_lines SET returned = sent WHERE stock_held = 0 AND (order_id, variant_id) IN (
    SELECT order_id, variant_id FROM stock_movements WHERE reason = 'refunded');
UPDATE order_lines SET withdrawn = quantity WHERE sent = 0 AND order_id IN (SELECT id FROM orders WHERE status = 'refunded');
UPDATE order_lines SET withdrawn_whole = withdrawn, returned_whole = returned WHERE withdrawn + returned > 0;

-- Each of an order's tracking numbers becomes a parcel. The two databases have no function in common
-- that finds a character, so ltrim does: without all that is not a comma, a text starts at its first comma.
INSERT INTO parcels (order_id, kind, carrier, tracking_number, replacement, created_at)
    WITH RECURSIVE numbers (order_id, place, number, rest) AS (
        SELECT id, 0, substr(tracking_number, 1, 0), tracking_number || ',' FROM orders WHERE tracking_number <> ''
        UNION ALL
        SELECT order_id, place + 1, substr(rest, 1, length(rest) - length(ltrim(rest, replace(rest, ',', '')))),
            substr(ltrim(rest, replace(rest, ',', '')), 2)
        FROM numbers WHERE rest <> '')
    SELECT o.id, 'carrier', o.carrier, n.number, FALSE, coalesce(o.shipped_at, o.created_at)
    FROM (SELECT order_id, number, min(place) AS place FROM numbers WHERE number <> '' GROUP BY order_id, number) n
    JOIN orders o ON o.id = n.order_id ORDER BY o.id, n.place;

-- The others that left were picked up, or have had their numbers erased.
INSERT INTO parcels (order_id, kind, carrier, tracking_number, replacement, created_at)
    SELECT o.id, CASE WHEN o.delivery = 'pickup' THEN 'hand' ELSE 'carrier' END, o.carrier, '', FALSE,
        coalesce(o.shipped_at, (SELECT min(e.created_at) FROM order_events e WHERE e.order_id = o.id AND e.kind = 'completed'), o.created_at)
    FROM orders o WHERE o.delivery <> 'none' AND EXISTS (SELECT 1 FROM order_lines l WHERE l.order_id = o.id AND l.sent > 0)
        AND NOT EXISTS (SELECT 1 FROM parcels p WHERE p.order_id = o.id) ORDER BY o.id;

-- Nothing says which parcel held what, so the first lists it all.
INSERT INTO parcel_lines (parcel_id, order_line_id, quantity)
    SELECT p.id, l.id, l.sent FROM (SELECT order_id, min(id) AS id FROM parcels GROUP BY order_id) p
    JOIN order_lines l ON l.order_id = p.order_id WHERE l.sent > 0;

-- The return that a refund request can lead to, and the shopper's photos. These are not in images, which anybody can read.
ALTER TABLE orders ADD COLUMN request_offers_goods BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE orders ADD COLUMN request_return_step TEXT NOT NULL DEFAULT '';
ALTER TABLE orders ADD COLUMN request_return_address TEXT NOT NULL DEFAULT '';
ALTER TABLE orders ADD COLUMN request_return_carrier TEXT NOT NULL DEFAULT '';
ALTER TABLE orders ADD COLUMN request_return_tracking_number TEXT NOT NULL DEFAULT '';
CREATE TABLE request_photos (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    order_id  INTEGER NOT NULL REFERENCES orders (id) ON DELETE CASCADE,
    thumbnail BLOB NOT NULL,
    content   BLOB NOT NULL
);
CREATE INDEX request_photos_of_order ON request_photos (order_id);

-- Ways to deliver. The first release's one pickup place is point 1.
ALTER TABLE orders ADD COLUMN pickup_point_id INTEGER NOT NULL DEFAULT 0;
ALTER TABLE orders ADD COLUMN deliver_on TEXT NOT NULL DEFAULT '';
UPDATE orders SET pickup_point_id = 1 WHERE delivery = 'pickup';
ALTER TABLE alerts ADD COLUMN deliver_on TEXT NOT NULL DEFAULT '';
ALTER TABLE products ADD COLUMN ways TEXT NOT NULL DEFAULT '';

-- Sale prices and pre-sales. The indexes find the next moment at which a page changes.
ALTER TABLE variants ADD COLUMN sale_price INTEGER NOT NULL DEFAULT 0 CHECK (sale_price >= 0);
ALTER TABLE variants ADD COLUMN sale_starts DATETIME;
ALTER TABLE variants ADD COLUMN sale_ends DATETIME;
ALTER TABLE products ADD COLUMN opens_at DATETIME;
ALTER TABLE products ADD COLUMN closes_at DATETIME;
ALTER TABLE products ADD COLUMN ships_on TEXT NOT NULL DEFAULT '';
ALTER TABLE order_lines ADD COLUMN ships_on TEXT NOT NULL DEFAULT '';
CREATE INDEX variants_by_sale_start ON variants (sale_starts) WHERE sale_starts IS NOT NULL;
CREATE INDEX variants_by_sale_end ON variants (sale_ends) WHERE sale_ends IS NOT NULL;
CREATE INDEX products_by_opening ON products (opens_at) WHERE opens_at IS NOT NULL;
CREATE INDEX products_by_closing ON products (closes_at) WHERE closes_at IS NOT NULL;

-- Digital goods. A key is in one pool only, and one that was shown always names its line.
CREATE TABLE digital_keys (
    id            INTEGER PRIMARY KEY AUTOINCREMENT,
    variant_id    INTEGER NOT NULL REFERENCES variants (id),
    secret        TEXT NOT NULL UNIQUE,
    order_line_id INTEGER REFERENCES order_lines (id),
    slot          INTEGER NOT NULL DEFAULT 0,
    shown_at      DATETIME CHECK (shown_at IS NULL OR order_line_id IS NOT NULL),
    replaced_at   DATETIME CHECK (replaced_at IS NULL OR shown_at IS NOT NULL),
    created_at    DATETIME NOT NULL
);
CREATE INDEX digital_keys_of_variant ON digital_keys (variant_id);
CREATE INDEX digital_keys_free ON digital_keys (variant_id, id) WHERE order_line_id IS NULL;
CREATE INDEX digital_keys_of_line ON digital_keys (order_line_id, slot) WHERE order_line_id IS NOT NULL;

CREATE TABLE digital_texts (
    variant_id INTEGER PRIMARY KEY REFERENCES variants (id) ON DELETE CASCADE,
    content    TEXT NOT NULL
);

CREATE TABLE stored_files (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    variant_id INTEGER UNIQUE REFERENCES variants (id) ON DELETE SET NULL,
    name       TEXT NOT NULL,
    size       INTEGER NOT NULL,
    digest     TEXT NOT NULL,
    created_at DATETIME NOT NULL
);

CREATE TABLE stored_file_chunks (
    file_id  INTEGER NOT NULL REFERENCES stored_files (id),
    position INTEGER NOT NULL,
    content  BLOB NOT NULL,
    PRIMARY KEY (file_id, position)
);

-- What finds an order with digital goods again, beside its phone number and its number.
ALTER TABLE orders ADD COLUMN passphrase_hash TEXT NOT NULL DEFAULT '';

-- A note for whoever packs the order.
ALTER TABLE orders ADD COLUMN packing_note TEXT NOT NULL DEFAULT '';
CREATE INDEX orders_by_delivery_day ON orders (deliver_on, created_at, id) WHERE deliver_on <> '';

-- For the API's changed_since: a change sets change_pending, and gets its stamp once it has committed.
ALTER TABLE orders ADD COLUMN change_pending BOOLEAN NOT NULL DEFAULT TRUE;
ALTER TABLE orders ADD COLUMN change_stamp INTEGER NOT NULL DEFAULT 0;
CREATE INDEX orders_with_change_pending ON orders (id) WHERE change_pending;
CREATE INDEX orders_by_change ON orders (change_stamp, id);
-- The statuses that pile up. The others are few enough to sort, and leaving them out spares checkout and payment a write.
CREATE INDEX orders_by_status_and_change ON orders (status, change_stamp, id) WHERE status NOT IN ('pending', 'confirming', 'paid');

-- What a product asks the shopper, and the answer.
ALTER TABLE products ADD COLUMN prompt TEXT NOT NULL DEFAULT '';
ALTER TABLE products ADD COLUMN answer_kind TEXT NOT NULL DEFAULT '' CHECK (answer_kind IN ('', 'date'));
ALTER TABLE order_lines ADD COLUMN prompt TEXT NOT NULL DEFAULT '';
ALTER TABLE order_lines ADD COLUMN answer TEXT NOT NULL DEFAULT '';

-- Each search adds up the revisions, to learn whether a product was edited.
CREATE INDEX products_by_revision ON products (revision, id);

-- Pictures that a sheet named by their address, and that the owner asked for.
CREATE TABLE picture_fetches (
    id         INTEGER PRIMARY KEY,
    product_id INTEGER NOT NULL REFERENCES products (id) ON DELETE CASCADE,
    place      TEXT NOT NULL CHECK (place IN ('gallery', 'description')),
    url        TEXT NOT NULL,
    paragraph  INTEGER NOT NULL,
    state      TEXT NOT NULL CHECK (state IN ('waiting', 'failed', 'done', 'earlier')),
    attempts   INTEGER NOT NULL,
    due_at     DATETIME NOT NULL,
    picture    TEXT NOT NULL,
    failure    TEXT NOT NULL,
    UNIQUE (product_id, place, url)
);
CREATE INDEX picture_fetches_waiting ON picture_fetches (id) WHERE state = 'waiting';

-- The option value that a picture shows, on that option's line.
ALTER TABLE pictures ADD COLUMN option_value TEXT NOT NULL DEFAULT '';

-- What scripts sign in with. A revoked token keeps its row, so that a restore can tell it from a working one.
CREATE TABLE api_tokens (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    name        TEXT NOT NULL,
    secret_hash TEXT NOT NULL UNIQUE,
    scopes      TEXT NOT NULL,
    created_at  DATETIME NOT NULL,
    revoked_at  DATETIME
);
CREATE UNIQUE INDEX api_tokens_by_name ON api_tokens (name) WHERE revoked_at IS NULL;

-- The rest of a picture's file, after the first chunk in images, so that it is served a part at a time.
CREATE TABLE image_chunks (
    path     TEXT NOT NULL REFERENCES images (path) ON DELETE CASCADE,
    position INTEGER NOT NULL,
    content  BLOB NOT NULL,
    PRIMARY KEY (path, position)
);

-- The pictures that nothing uses, and since when.
CREATE TABLE unused_images (
    name  TEXT PRIMARY KEY,
    since DATETIME NOT NULL
);
