{# The answer grids that end a sheet. A scanner reads them, so nothing else may be on their pages. #}
{% for grid in page.grids %}
#page(margin: 0pt, header: none, footer: none, background: none, foreground: none, place(center + horizon, image(
  bytes({{ grid.svg | string }}), format: "svg", alt: {{ grid.alt | string }}, width: {{ grid.width | int }}mm,
)))
{% endfor %}
