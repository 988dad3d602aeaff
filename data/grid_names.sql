-- The names of each grid, that of PROJ 7 first:
--   sqlite3 /usr/share/proj/proj.db < data/grid_names.sql > data/grid_names.tsv
-- EPSG's own name counts where it is that of an NTv2 or GTX file that runs the same way.
WITH names AS (
    SELECT proj_grid_name AS new, old_proj_grid_name AS old, 1 AS rank FROM grid_alternatives
    UNION
    SELECT proj_grid_name, original_grid_name, 2 FROM grid_alternatives
    WHERE NOT inverse_direction AND original_grid_name NOT LIKE 'NOT-YET-%'
        AND (proj_method = 'hgridshift' AND original_grid_name LIKE '%.gsb' OR original_grid_name LIKE '%.gtx')
)
SELECT new || char(9) || group_concat(old, char(9))
FROM (SELECT new, old FROM names WHERE new <> '' AND old <> '' GROUP BY new, old ORDER BY new, min(rank), old)
GROUP BY new;
