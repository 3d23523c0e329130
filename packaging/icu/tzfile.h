/* ICU takes these two names from this header on macOS, and Zig does not have it. */
#define TZDIR "/var/db/timezone/zoneinfo"
#define TZDEFAULT "/etc/localtime"
