/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Stands in for the kernel's headers, as far as drivers/core/power/ needs more than the tool's shim
 * has. kernel.c implements time, timers and the log, and parts.c the hardware.
 *
 * Only one thing runs at a time, and the driver never sleeps with its lock held. So the locks and
 * the atomic operations need to do nothing.
 */
#ifndef TVPANEL_EXPLORER_KERNEL_H
#define TVPANEL_EXPLORER_KERNEL_H

#include <stddef.h>

#include "shim/kernel.h"

#define NSEC_PER_USEC	1000L
#define USEC_PER_MSEC	1000L
#define USEC_PER_SEC	1000000L
#define INT_MAX		INT32_MAX
#define EPROBE_DEFER	517

#define min			min_signed
#define max			max_signed
#define min3(a, b, c)		min(min(a, b), c)
#define DIV_ROUND_UP_ULL	div_up
#define IS_ENABLED(...)		1
#define IS_REACHABLE(...)	1
#define READ_ONCE(value)	(value)

#define container_of(pointer, type, member) \
	((type *)((char *)(pointer) - __builtin_offsetof(type, member)))

static inline void *ERR_PTR(long error) { return (void *)error; }
static inline long PTR_ERR(const void *pointer) { return (long)pointer; }
static inline bool IS_ERR(const void *pointer) { return (unsigned long)pointer > -4096UL; }
static inline int PTR_ERR_OR_ZERO(const void *p) { return IS_ERR(p) ? PTR_ERR(p) : 0; }

/* Takes the arguments of a call that has no effect here. */
static inline void ignore(const void *first, ...) { }

/* Locks and atomic operations */

struct mutex {
	char unused;
};

#define guard(...)		ignore
#define mutex_init		ignore
#define mutex_lock		ignore
#define mutex_unlock		ignore
#define lockdep_assert_held	ignore
#define lockdep_set_subclass	ignore
#define SINGLE_DEPTH_NESTING	1

#define atomic64_t		s64
#define atomic_t		s64
#define atomic_set		atomic64_set
#define atomic_xchg		atomic64_xchg

static inline s64 atomic64_read(const s64 *value) { return *value; }
static inline void atomic64_set(s64 *value, s64 to) { *value = to; }
static inline bool test_bit(int bit, const unsigned long *bits) { return *bits & BIT(bit); }
static inline void set_bit(int bit, unsigned long *bits) { *bits |= BIT(bit); }
static inline void clear_bit(int bit, unsigned long *bits) { *bits &= ~BIT(bit); }

s64 atomic64_xchg(s64 *value, s64 to);
bool test_and_set_bit(int bit, unsigned long *bits);
bool test_and_clear_bit(int bit, unsigned long *bits);
unsigned int find_next_bit(const unsigned long *bits, unsigned int size, unsigned int start);

#define for_each_set_bit(bit, bits, size) \
	for (bit = 0; (bit = find_next_bit(bits, size, bit)) < (size); bit++)

/* Devices and the log */

struct device_driver {
	void *owner;
};

struct device {
	struct device_node *of_node;
	struct device *parent;
	struct device_driver *driver;
	char kobj;
};

enum { GFP_KERNEL, KOBJ_CHANGE, NOTIFY_OK };

void dev_warn(const struct device *dev, const char *fmt, ...);
void *devm_kzalloc(struct device *dev, size_t size, int flags);

static inline const char *dev_name(const struct device *dev) { return dev->of_node->full_name; }
static inline int dev_err_probe(struct device *dev, int error, ...) { return error; }
static inline int devm_add_action(struct device *dev, void (*action)(void *), ...) { return 0; }
static inline bool try_module_get(void *module) { return true; }

#define dev_err				dev_warn
#define seq_printf			ignore
#define dev_info			ignore
#define devm_add_action_or_reset	devm_add_action
#define module_put			ignore
#define sysfs_notify			ignore
#define kobject_uevent_env		ignore
#define TRACE_EVENT(...)

struct device_node *of_parse_phandle(const struct device_node *np, const char *name, int index);

/* Time, timers and work. A ktime counts microseconds here. */

enum hrtimer_restart { HRTIMER_NORESTART };
enum { CLOCK_MONOTONIC, HRTIMER_MODE_ABS, TK_OFFS_BOOT };
enum { system_highpri_wq, system_freezable_wq };
enum { SYSTEM_RUNNING, SYSTEM_POWER_OFF };

struct hrtimer {
	s64 at;
	enum hrtimer_restart (*function)(struct hrtimer *timer);
};

struct work_struct {
	void (*func)(struct work_struct *work);
	bool pending;
};

struct delayed_work {
	struct work_struct work;
};

struct completion {
	bool done;
};

s64 ktime_get(void);
s64 ktime_mono_to_any(s64 time, int offset);
void usleep_range(s64 least, s64 most);
void hrtimer_setup(struct hrtimer *timer, enum hrtimer_restart (*function)(struct hrtimer *), ...);
void flush_work(struct work_struct *work);
bool completion_done(struct completion *completion);
int read_system_state(void);

static inline s64 ktime_to_us(s64 time) { return time; }
static inline s64 ns_to_ktime(s64 ns) { return ns / NSEC_PER_USEC; }
static inline void hrtimer_start(struct hrtimer *timer, s64 at, int mode) { timer->at = at; }
static inline void hrtimer_cancel(struct hrtimer *timer) { timer->at = S64_MAX; }
static inline void queue_work(int queue, struct work_struct *work) { work->pending = true; }

#define INIT_WORK(work, function)	(*(work) = (struct work_struct){ function })
#define cancel_work_sync		ignore
#define system_state			read_system_state()

/* Interrupts. Every power-good line has one, so no delayed work polls. */

enum irqreturn { IRQ_HANDLED };
enum { IRQF_TRIGGER_RISING, IRQF_TRIGGER_FALLING };

#define irqreturn_t			enum irqreturn
#define INIT_DELAYED_WORK		ignore
#define cancel_delayed_work_sync	ignore
#define msecs_to_jiffies(ms)		(ms)

static inline void queue_delayed_work(int queue, struct delayed_work *work, long delay) { }

int devm_request_any_context_irq(struct device *dev, int irq, irqreturn_t (*handler)(int, void *),
				 unsigned long flags, const char *name, void *data);

/* Regulators */

enum {
	REGULATOR_EVENT_UNDER_VOLTAGE = BIT(0),
	REGULATOR_EVENT_OVER_CURRENT = BIT(1),
	REGULATOR_EVENT_REGULATION_OUT = BIT(2),
	REGULATOR_EVENT_FAIL = BIT(3),
	REGULATOR_EVENT_FORCE_DISABLE = BIT(5),
	REGULATOR_EVENT_DISABLE = BIT(7),
	REGULATOR_EVENT_PRE_DISABLE = BIT(10),
	REGULATOR_EVENT_ENABLE = BIT(12),
};

enum {
	REGULATOR_ERROR_UNDER_VOLTAGE = BIT(1),
	REGULATOR_ERROR_OVER_CURRENT = BIT(2),
	REGULATOR_ERROR_REGULATION_OUT = BIT(3),
	REGULATOR_ERROR_FAIL = BIT(4),
};

struct notifier_block {
	int (*notifier_call)(struct notifier_block *notifier, unsigned long event, void *data);
	int priority;
};

struct regulator *devm_regulator_get_optional(struct device *dev, const char *name);
int devm_regulator_register_notifier(struct regulator *regulator, struct notifier_block *notifier);
int regulator_enable(struct regulator *regulator);
int regulator_disable(struct regulator *regulator);
int regulator_is_enabled(struct regulator *regulator);
int regulator_get_error_flags(struct regulator *regulator, unsigned int *flags);

static inline int regulator_get_voltage(struct regulator *regulator) { return 0; }

/* GPIOs. Every board's gate is a GPIO, so nothing asks for a pin state. */

enum gpiod_flags { GPIOD_ASIS, GPIOD_IN, GPIOD_FLAGS_BIT_OPEN_DRAIN };

struct gpio_chip {
	bool get_direction;
};

struct gpio_desc *devm_gpiod_get_index_optional(struct device *dev, const char *name,
						unsigned int index, enum gpiod_flags flags);
int gpiod_direction_output(struct gpio_desc *gpio, int value);
int gpiod_get_value_cansleep(struct gpio_desc *gpio);

static inline int gpiod_get_direction(struct gpio_desc *gpio) { return 0; }
static inline int gpiod_to_irq(struct gpio_desc *gpio) { return 1; }
static inline bool gpiod_is_active_low(struct gpio_desc *gpio) { return false; }

#define gpiod_to_chip(...)		(&(struct gpio_chip){ true })
#define devm_pinctrl_get(...)		ERR_PTR(-ENODEV)
#define pinctrl_lookup_state(...)	ERR_PTR(-ENODEV)
#define pinctrl_select_state(...)	(-ENODEV)

/* PWMs */

struct pwm_state {
	u64 period, duty_cycle;
	int polarity;
	bool enabled;
};

struct pwm_device {
	struct pwm_state args;
	unsigned int percent;
};

struct pwm_device *devm_pwm_get(struct device *dev, const char *name);
int pwm_apply_might_sleep(struct pwm_device *pwm, const struct pwm_state *state);
void pwm_get_state(const struct pwm_device *pwm, struct pwm_state *state);
unsigned int pwm_get_relative_duty_cycle(const struct pwm_state *state, unsigned int scale);

static inline void pwm_init_state(struct pwm_device *pwm, struct pwm_state *s) { *s = pwm->args; }

/* Backlights */

enum { BACKLIGHT_POWER_ON, BACKLIGHT_POWER_OFF, BACKLIGHT_RAW, BACKLIGHT_SCALE_LINEAR };
enum { BL_CORE_SUSPENDED = BIT(0), BL_CORE_FBBLANK = BIT(1) };

struct backlight_properties {
	int type, scale, max_brightness, brightness, power;
	unsigned int state;
};

struct backlight_device {
	struct backlight_properties props;
	struct mutex ops_lock; /* does nothing */
	struct device dev;
	const struct backlight_ops *ops;
	void *data;
};

struct backlight_ops {
	int (*update_status)(struct backlight_device *backlight);
	int (*get_brightness)(struct backlight_device *backlight);
};

struct backlight_device *devm_of_find_backlight(struct device *dev);
struct backlight_device *
devm_backlight_device_register(struct device *dev, const char *name, struct device *parent,
			       void *data, const struct backlight_ops *ops,
			       const struct backlight_properties *props);
int backlight_get_brightness(const struct backlight_device *backlight);
int backlight_update_status(struct backlight_device *backlight);

static inline void *bl_get_data(struct backlight_device *backlight) { return backlight->data; }

#define tvpanel_clear_fb_blank	ignore

/* kunit/fixture/sheets.h names this. */
struct kunit_suite;

#endif
