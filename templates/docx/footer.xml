{# The foot of each page. It says whose the page is, since the head may be a department's. #}
{% import "docx/macros.xml" as word %}
{% set start = "" %}
{% set end = [] %}
{% if page is defined %}
{% if page.student %}
{% set start = page.student.name | truncate(20 if large_print else 70) ~ "\u2003" ~ page.student.id %}
{% elif kind == "sheet" %}
{% set start = say("Name") ~ " " ~ "_" * (14 if large_print else 32) ~ "\u2003" ~ say("ID") ~ " " ~ "_" * (8 if large_print else 18) %}
{% endif %}
{% set end = [kind == "key" and say("KEY"), page.code] %}
{% endif %}
{# The field closes the run that the sentence is in, and opens another. #}
{% set number %}</w:t></w:r><w:fldSimple w:instr="PAGE">{{ 1 | run }}</w:fldSimple><w:r><w:t xml:space="preserve">{% endset %}
{% set corner %}<w:r><w:t xml:space="preserve">{{ (end + [say("Page {number}", number=number)]) | select | join(" · ") }}</w:t></w:r>{% endset %}
{{ word.ends("VariantLine", width, start | run, corner) }}
