-- The UTC day of a time, as a number. Joining on it as well keeps a join of events to periods linear.
CREATE MACRO day_number(t) AS epoch_us(t) // 86400000000;

-- The list of day numbers from one time to another.
CREATE MACRO day_numbers(first_time, last_time) AS range(day_number(first_time), day_number(last_time) + 1);

-- The seconds from one time to another.
CREATE MACRO seconds_between(first_time, last_time) AS (epoch_us(last_time) - epoch_us(first_time)) / 1e6;

-- A number as people write it, to three decimals at most.
CREATE MACRO figure(number) AS coalesce(regexp_replace(round(number::DOUBLE + 0, 3)::VARCHAR, '\.0$', ''), '?');

-- A number of seconds in words, exact to the second below an hour.
CREATE MACRO duration(seconds) AS CASE
    WHEN seconds < 120 THEN figure(seconds) || ' s'
    WHEN seconds < 3600 THEN figure(floor(seconds / 60)) || ' min'
        || if(seconds % 60 >= 1, ' ' || figure(floor(seconds % 60)) || ' s', '')
    WHEN seconds >= 3600 THEN figure(floor(seconds / 3600)) || ' h'
        || if(seconds % 3600 >= 60, ' ' || figure(floor(seconds % 3600 / 60)) || ' min', '')
END;

-- The local time of day.
CREATE MACRO clock(t) AS coalesce(strftime(timezone(time_zone(), t), '%H:%M:%S'), '?');

-- The local time and date, with the offset from UTC.
CREATE MACRO moment(t) AS format(
    '{} (UTC{}{}) on {}', clock(t),
    CASE WHEN timezone(time_zone(), t) >= timezone('UTC', t) THEN '+' ELSE '' END,
    figure(seconds_between(timezone('UTC', t), timezone(time_zone(), t)) / 3600),
    strftime(timezone(time_zone(), t), '%-d %b %Y')
);

-- A `place` column in words.
CREATE MACRO where_is(place) AS CASE
    WHEN place['candidates'] > 0 THEN format(
        'at {} m on track {}{}', figure(place['position_m']), place['track'],
        CASE WHEN place['candidates'] > 1 THEN format(' (one of {} possible places)', place['candidates']) ELSE '' END
    )
    WHEN place['nid_bg'] IS NOT NULL AND place['nid_c'] IS NOT NULL THEN format(
        'at an unknown place {} m from balise group {}/{}', figure(place['d_lrbg_m']), place['nid_c'], place['nid_bg']
    )
    ELSE 'at an unknown place'
END;

-- The operating rule's limit for shunting in an area, or outside any if the area is null.
CREATE MACRO shunting_speed_in(wanted_area) AS CASE WHEN map_contains(_area_speeds(), wanted_area)
    THEN _area_speeds()[wanted_area]
    ELSE shunting_speed_kmh()
END;

-- An area's kind in words.
CREATE MACRO area_title(kind) AS CASE kind
    WHEN 'temporary' THEN 'Temporary shunting area' WHEN 'possession' THEN 'Possession' ELSE 'Area'
END;

-- An order's type in words.
CREATE MACRO order_title(order_type) AS CASE order_type WHEN 'shunt' THEN 'Shunt Order' WHEN 'toa'
    THEN 'TOA' ELSE 'Train Order' END;

-- Whether two names are the same, letter case and spacing aside.
CREATE MACRO same_name(one, other) AS
    regexp_replace(lower(nfc_normalize(one)), '\s+', ' ', 'g') = regexp_replace(lower(nfc_normalize(other)), '\s+',
        ' ', 'g');

-- An item of a finding's evidence: a `record` column, and what it shows. A null record is left out.
CREATE MACRO cite(record, note) AS {source_id: record['source_id'], position: record['position'], note: note::VARCHAR};

-- Whether a list of packets has any of four. list_has_any builds a hash set for each row, which takes far longer.
CREATE MACRO _has_any(packets, a, b, c, d) AS
    list_contains(packets, a) OR list_contains(packets, b) OR list_contains(packets, c) OR list_contains(packets, d);

-- +1 for nominal and -1 for reverse.
CREATE MACRO _sign(direction) AS CASE direction WHEN 'nominal' THEN 1 WHEN 'reverse' THEN -1 END;

-- A balise group as one number, as NID_LRBG holds it.
CREATE MACRO _group_number(nid_c, nid_bg) AS nid_c::INTEGER * 16384 + nid_bg;
