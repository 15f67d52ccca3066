"""The tables that users import and export."""

from django.utils.translation import gettext_lazy as _

from apps.exchange.columns import CURRENCIES, HOURS, METRES, MOMENT_WORDS, Column, Kind, Table

ELEMENT_TYPES = {
    "main canal": ("магистральный канал", "главный канал", "МК"),
    "canal": ("канал", "распределительный канал"),
    "flume": ("лоток", "лотковый канал"),
    "pipeline": ("трубопровод", "водовод"),
    "drain": ("дрена", "коллектор", "осушитель"),
    "culvert": ("водопропускная труба", "трубчатый переезд", "труба-переезд", "труба"),
    "gate": ("затвор", "шлюз", "шлюз-регулятор"),
    "pump station": ("насосная станция", "pumping station", "НС"),
    "well": ("скважина", "скв"),
    "control station": ("станция управления",),
    "transformer": ("трансформатор", "трансформаторная подстанция", "ТП"),
    "power line": ("линия электропередачи", "линия электропередач", "ЛЭП"),
    "erosion structure": ("противоэрозионное сооружение",),
    "other": ("прочее", "другое", "иное"),
}
STOP_KINDS = {
    "repair": ("ремонт", "рем", "аварийный ремонт"),
    "maintenance": ("обслуживание", "техническое обслуживание", "техобслуживание", "ТО"),
    "outage": ("перебой", "перебои"),
}
TRADES = {
    "pumps": ("насосы",),
    "control stations": ("станции управления",),
    "power lines": ("линии электропередачи", "линии электропередач", "ЛЭП"),
    "canals": ("каналы",),
}

_DEGREES = ("°", "град", "deg", "degrees", "с.ш.", "в.д.")
_GRAMS_PER_LITRE = ("g/l", "г/л", "г/дм3")

# fmt: off
_CODE = Column("code", "Код", Kind.CODE, _("Its own code. A row with a known code updates that record."),
               required=True, aliases=("Код объекта",))
_NAME = Column("name", "Наименование", Kind.TEXT, _("The name that people use."),
               aliases=("Название", "Наименование объекта", "Наименование элемента"))
_ELEMENT = Column("element", "Элемент", Kind.CODE, _("The code of an element of the system."),
                  required=True, aliases=("Код элемента", "Код объекта", "element code"))
_LATITUDE = Column("latitude", "Широта", Kind.DEGREES, _("Degrees north: 40.4897 or 40°29′23″."),
                   units=_DEGREES, aliases=("lat",))
_LONGITUDE = Column("longitude", "Долгота", Kind.DEGREES, _("Degrees east: 68.7842 or 68°47′03″."),
                    units=_DEGREES, aliases=("lon",))
_RELIABILITY = Column("reliability", "Надёжность", Kind.SHARE,
                      _("The chance that it does its job: from 0 to 1, or a percentage with its sign."),
                      units=("доли", "доли ед"))

ELEMENTS = Table("elements", "Элементы", _("Elements"), ("code",), (
    _CODE,
    _NAME,
    Column("type", "Тип", Kind.WORD, _("What it is."), words=ELEMENT_TYPES,
           aliases=("Тип элемента", "Тип объекта", "Тип сооружения")),
    Column("parent", "Вышестоящий элемент", Kind.CODE,
           _("The code of the next element toward the head works or the outfall.")),
    Column("powered_by", "Источник питания", Kind.CODE, _("The code of its power line or transformer.")),
    _RELIABILITY,
    Column("repair_cost", "Стоимость ремонта", Kind.MONEY, _("What a full repair would cost."),
           units=CURRENCIES),
    Column("length_m", "Длина, м", Kind.NUMBER, _("Length in metres."), units=METRES,
           aliases=("Протяжённость",)),
    Column("depth_m", "Глубина, м", Kind.NUMBER, _("Depth in metres."), units=METRES,
           aliases=("Глубина скважины",)),
    _LATITUDE,
    _LONGITUDE,
    Column("commissioned", "Дата ввода", Kind.DATE, _("The day it entered service."),
           aliases=("Дата ввода в эксплуатацию",)),
    Column("salinity_g_l", "Минерализация, г/л", Kind.NUMBER, _("Salts in a well's water, grams a litre."),
           units=_GRAMS_PER_LITRE),
    Column("sand_g_l", "Пескование, г/л", Kind.NUMBER, _("Sand in a well's water, grams a litre."),
           units=_GRAMS_PER_LITRE),
))

PLOTS = Table("plots", "Участки", _("Plots"), ("code",), (
    _CODE,
    Column("area_ha", "Площадь, га", Kind.NUMBER, _("Area in hectares."), required=True, units=("ha", "га")),
    Column("elements", "Элементы", Kind.CODES,
           _("The codes of the elements that serve it, separated by semicolons."), required=True),
    Column("crop", "Культура", Kind.TEXT, _("What grows there.")),
    Column("value_per_ha", "Стоимость продукции с га", Kind.MONEY, _("The value of a hectare's crop."),
           units=CURRENCIES),
))

PUMPS = Table("pumps", "Насосы", _("Pumps"), ("serial", "installed"), (
    Column("serial", "Заводской номер", Kind.CODE, _("Its serial number. One row is one installation."),
           required=True, aliases=("Заводской №", "Зав. №", "Зав. номер", "Серийный номер",
                                   "serial number")),
    Column("pump_type", "Тип насоса", Kind.CODE, _("Its make. A new one is added to the pump types."),
           required=True, aliases=("Марка насоса",)),
    Column("well", "Скважина", Kind.CODE, _("The code of the well, if known."),
           aliases=("№ скважины", "Номер скважины")),
    Column("installed", "Дата установки", Kind.DATE, _("The day it went in. Give this or the hours run."),
           aliases=("Дата монтажа",)),
    Column("removed", "Дата снятия", Kind.DATE, _("The day it came out. Empty while it is in the well."),
           aliases=("Дата демонтажа",)),
    Column("running_h", "Наработка, ч", Kind.NUMBER,
           _("Hours run. If empty, they are counted from the schedule and the stops."), units=HOURS),
    Column("running_h_at", "Дата показания", Kind.DATE,
           _("The day the hours were read, for a pump still in its well. If empty, the day of the import.")),
    Column("failed", "Отказ", Kind.YES_NO, _("Yes if the installation ended in a failure, otherwise no."),
           required=True),
))

STOPS = Table("stops", "Простои", _("Stops"), ("element", "kind", "start"), (
    _ELEMENT,
    Column("kind", "Вид", Kind.WORD, _("Why it stood."), required=True, words=STOP_KINDS,
           aliases=("Вид простоя",)),
    Column("start", "Начало", Kind.MOMENT, _("When it stopped, in local time."), required=True,
           units=MOMENT_WORDS,
           aliases=("Дата начала", "Время начала", "Дата и время начала", "Начало простоя")),
    Column("end", "Окончание", Kind.MOMENT, _("When it worked again. Empty while it is down."),
           units=MOMENT_WORDS,
           aliases=("Дата окончания", "Время окончания", "Дата и время окончания", "Окончание простоя")),
    Column("part", "Узел", Kind.TEXT, _("The part that failed.")),
    Column("detected", "Обнаружен", Kind.MOMENT, _("When the stop was noticed."), units=MOMENT_WORDS,
           aliases=("Дата обнаружения", "Время обнаружения")),
    Column("arrived", "Прибытие бригады", Kind.MOMENT, _("When the crew arrived."), units=MOMENT_WORDS,
           aliases=("Дата прибытия", "Время прибытия")),
    Column("repaired", "Конец ремонта", Kind.MOMENT, _("When the crew finished."), units=MOMENT_WORDS),
    Column("cause", "Причина", Kind.TEXT, _("What caused it."), aliases=("Причина простоя",)),
    Column("cost", "Стоимость", Kind.MONEY, _("What the work cost."), units=CURRENCIES),
))

INTERVALS = Table("intervals", "Интервалы", _("Intervals"), ("series", "number"), (
    Column("series", "Период", Kind.CODE, _("A name for a run of intervals, if there are several.")),
    Column("number", "Номер", Kind.WHOLE, _("The interval's place in its series."), required=True,
           aliases=("№",)),
    Column("start", "Начало", Kind.DATE, _("Its first day, if known.")),
    Column("days", "Суток", Kind.NUMBER, _("Its length in days."), required=True,
           units=("сут", "d", "суток", "дн", "дней", "days")),
    Column("hours_per_day", "Часов в сутки", Kind.NUMBER, _("Hours a day in which the network should work."),
           required=True, units=HOURS),
    Column("repair_h", "Ремонт, ч", Kind.NUMBER, _("Hours lost to repairs."), units=HOURS),
    Column("maintenance_h", "Обслуживание, ч", Kind.NUMBER, _("Hours lost to maintenance."), units=HOURS),
    Column("outage_h", "Перебои, ч", Kind.NUMBER, _("Hours lost to outside causes, such as no power."),
           units=HOURS),
    Column("failures", "Отказов", Kind.WHOLE, _("The number of failures."), units=("шт",)),
))

INSPECTIONS = Table("inspections", "Осмотры", _("Inspections"), ("element", "date"), (
    _ELEMENT,
    Column("date", "Дата", Kind.MOMENT, _("The day, with the time if known."), required=True,
           units=MOMENT_WORDS, aliases=("Дата осмотра", "Время осмотра", "Дата и время")),
    _RELIABILITY,
    Column("yield_loss_percent", "Потери урожая, %", Kind.PERCENT, _("Crop lost, from 0 to 100 percent."),
           units=("percent",)),
    Column("silt_m", "Заиление, м", Kind.NUMBER, _("Depth of silt in metres."), units=METRES),
    Column("note", "Примечание", Kind.TEXT, _("What the inspector saw.")),
))

CENTRES = Table("centres", "Центры обслуживания", _("Service centres"), ("code",), (
    _CODE, _NAME, _LATITUDE, _LONGITUDE,
))

ASSIGNMENTS = Table("assignments", "Закрепление", _("Assignments"), ("element", "trade"), (
    _ELEMENT,
    Column("trade", "Служба", Kind.WORD, _("Which crews serve it from there."), required=True, words=TRADES),
    Column("centre", "Центр обслуживания", Kind.CODE, _("The code of a service centre."), required=True,
           aliases=("center",)),
))
# fmt: on

TABLES = {
    table.name: table
    for table in (ELEMENTS, PLOTS, PUMPS, STOPS, INTERVALS, INSPECTIONS, CENTRES, ASSIGNMENTS)
}
