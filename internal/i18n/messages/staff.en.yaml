staff.owner_only: Only an owner can do this.
staff.ask_owner: Something about this order waits for the owner. Ask her before you ship it.
