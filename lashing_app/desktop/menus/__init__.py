"""The menus: what each command does, and when it is offered. The commands are declared in `desktop.commands`."""
