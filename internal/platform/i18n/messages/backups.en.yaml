backups.title: Backups
backups.hint: Taken daily, and yours to download
backups.about: The shop takes a backup every day and keeps the last 7, or fewer if the disk is short of room. They are on the shop's own server, so download one each week and keep it elsewhere.
backups.private: A backup holds orders, products, pictures, shoppers' addresses and the keys entered under Payment methods, so keep it to yourself. The config file and its keys are not in it; save those too.
backups.take: Back up now
backups.take_and_download: Back up and download
backups.taken: The backup is taken.
backups.list: Backups on the server
backups.none: There is none yet. The first is taken an hour after the shop starts.
backups.download: Download
backups.kind.daily: Daily
backups.kind.manual: By hand
backups.kind.before-format: Before an upgrade
backups.kind.before-restore: Before a restore
backups.restore: To restore one
backups.restore_how: Stop the shop, then run “xiaopu restore FILE --config CONFIG” on the server. Orders, shipments and refunds made after the backup are forgotten; the bills bring up any money that it missed.
backups.gone: That backup is no longer on this server. Take a new one.
backups.short.backup: The disk is too full, so no backup was taken. One needs {{.Needed}}, and even without the older backups only {{.Free}} would be free. Enlarge the disk, or delete other files from the server, to gain at least {{.Missing}}.
backups.short.copy: That disk is too full for a backup. One needs {{.Needed}}, and {{.Free}} is free. Choose another disk, or free at least {{.Missing}}.
backups.short.restore: The disk is too full to restore, so nothing was changed. It needs {{.Needed}}, and {{.Free}} is free. Free at least {{.Missing}} and try again. You can enlarge the disk, or move old files out of the data folder's backups folder.
backups.short.reserve: The disk has too little room to restore a backup and go on selling. That needs {{.Needed}}, and {{.Free}} is free. Enlarge the disk, or delete other files from the server, to gain at least {{.Missing}}. Until then, download a backup and keep it elsewhere.
