"""Plans and ships in and out of the window. Each module is imported when it is first used."""
