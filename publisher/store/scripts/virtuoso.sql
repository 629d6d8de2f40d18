-- Virtuoso runs this at each start, before it listens. It leaves one address, which needs this start's key, and no
-- account that anyone could log in to. lodpress puts random text in place of the two words in capitals.

-- A text with or without a language, whole and in UTF-8; null for any other value.
create procedure DB.DBA.lodpress_text (in value any)
{
  if (__tag (value) = __tag of rdf_box)
    {
      if (rdf_box_type (value) <> 257) return null;
      value := __rdf_sqlval_of_obj (value, 1);
      if (__tag (value) = __tag of rdf_box) value := rdf_box_data (value);
    }
  if (iswidestring (value))
    value := charset_recode (value, '_WIDE_', 'UTF-8');
  else if (not isstring (value) or bit_and (1, __box_flags (value)))
    return null;
  __box_flags_set (value, 0);
  return value;
};

create procedure DB.DBA.lodpress_joined (in head any, in tail any)
{
  head := DB.DBA.lodpress_text (head);
  tail := DB.DBA.lodpress_text (tail);
  if (head is null or tail is null) return null;
  return concat (head, tail);
};

-- A text as above, and any other value as it is.
create procedure DB.DBA.lodpress_whole (in value any)
{
  return coalesce (DB.DBA.lodpress_text (value), value);
};

-- Its own COALESCE cannot be compiled around an aggregate in a subquery.
create procedure DB.DBA.lodpress_either (in preferred any, in fallback any)
{
  return coalesce (preferred, fallback);
};

create procedure DB.DBA.lodpress_divided (in dividend any, in divisor any)
{
  if (dividend is null or divisor is null or divisor = 0) return null;
  if (isinteger (dividend) and isinteger (divisor)) dividend := cast (dividend as decimal);
  return dividend / divisor;
};

-- The year, month or day (0, 1 or 2) of a date, also of one that is stored as text.
create procedure DB.DBA.lodpress_date_part (in value any, in part integer)
{
  declare text, places any;
  if (__tag (value) = __tag of rdf_box)
    {
      if (rdf_box_type (value) = 257) return null;
      value := __rdf_sqlval_of_obj (value, 1);
      if (__tag (value) = __tag of rdf_box) value := rdf_box_data (value);
      if (isstring (value)) text := value;
    }
  if (__tag (value) = __tag of datetime)
    return case part when 0 then year (value) when 1 then month (value) else dayofmonth (value) end;
  if (not isstring (text)) return null;
  places := regexp_parse ('^(-?[0-9]{4,})(?:-([0-9]{2})(?!:))?(?:-([0-9]{2})(?!:))?(?:[-+TZ].*)?$', text, 0);
  if (places is null or length (places) < 2 * part + 4 or places[2 * part + 2] < 0) return null;
  return atoi (subseq (text, places[2 * part + 2], places[2 * part + 3]));
};

create procedure DB.DBA.lodpress_pattern (in pattern any, in flags any)
{
  if (strchr (flags, 'q') is not null) pattern := concat ('\\Q', pattern, '\\E');
  return charset_recode (concat ('(?', replace (flags, 'q', ''), ')', pattern), 'UTF-8', '_WIDE_');
};

-- Its own REGEX takes some texts for bytes.
create procedure DB.DBA.lodpress_matches (in text any, in pattern any, in flags any := '')
{
  if (text is null or pattern is null) return null;
  text := charset_recode (text, 'UTF-8', '_WIDE_');
  pattern := DB.DBA.lodpress_pattern (pattern, flags);
  -- The flag covers only ASCII.
  if (strchr (flags, 'i') is not null)
    {
      text := lcase (text);
      for (declare i integer, i := 0; i < length (pattern); i := i + 1)
        if (pattern[i] > 127)
          pattern := concat (subseq (pattern, 0, i), lcase (subseq (pattern, i, i + 1)), subseq (pattern, i + 1));
    }
  return 1 - isnull (regexp_match (pattern, text));
};

-- Its own REPLACE garbles letters beyond ASCII.
create procedure DB.DBA.lodpress_replaced (in text any, in pattern any, in replacement any, in flags any := '')
{
  if (text is null or pattern is null or replacement is null) return null;
  for (declare i integer, i := 0; i < 10; i := i + 1)
    replacement := replace (replacement, sprintf ('$%d', i), sprintf ('\\%d', i));
  return DB.DBA.lodpress_text (regexp_replace (
    charset_recode (text, 'UTF-8', '_WIDE_'), DB.DBA.lodpress_pattern (pattern, flags),
    charset_recode (replacement, 'UTF-8', '_WIDE_'), 1, null));
};

-- Its own writer cuts a double to six digits. In the mode LONG, a subquery's counts would shrink to the greatest.
create procedure DB.DBA.lodpress_answer (in query varchar, in most_rows integer, in most_bytes integer)
{
  declare head, rows, text, value any;
  declare i, j, has_cell integer;
  exec (concat ('sparql define output:valmode "AUTO" ', query), null, null, vector (),
        vector ('max_rows', most_rows), head, rows);
  text := string_output ();
  http ('{"head": {"vars": [', text);
  for (j := 0; j < length (head[0]); j := j + 1)
    http (concat (case j when 0 then '"' else ', "' end, head[0][j][0], '"'), text);
  http (']}, "results": {"bindings": [', text);
  for (i := 0; i < length (rows); i := i + 1)
    {
      http (case i when 0 then '{' else ',{' end, text);
      has_cell := 0;
      for (j := 0; j < length (head[0]); j := j + 1)
        {
          value := rows[i][j];
          if (value is not null)
            {
              if (has_cell) http (',', text);
              has_cell := 1;
              if (__tag (value) = __tag of double precision)
                http (sprintf ('"%s": {"type": "literal", "value": "%.17g", "datatype": "%s"}', head[0][j][0], value,
                               'http://www.w3.org/2001/XMLSchema#double'), text);
              else
                DB.DBA.SPARQL_RESULTS_JSON_WRITE_BINDING (text, head[0][j][0], value);
            }
        }
      http ('}', text);
      if (most_bytes and (length (text) > most_bytes or i + 1 = most_rows)) signal ('LP413', 'too large');
    }
  http (']}}', text);
  http (text);
};

create procedure DB.DBA.lodpress_is_pending (in path varchar)
{
  foreach (any request in http_pending_req ()) do
    if (request[1] = path) return 1;
  return 0;
};

create procedure WS.WS."/!lodpress/" (inout path any, inout params any, inout lines any)
{
  declare job, graph varchar;
  declare body, graph_id any;
  declare exit handler for sqlstate '*'
    {
      rollback work;
      http_rewrite ();
      http_request_status ('HTTP/1.1 500 Failed');
      http (concat (__SQL_STATE, ' ', __SQL_MESSAGE));
      return;
    };
  if (get_keyword ('key', params, '') <> 'THE_KEY')
    {
      http_request_status ('HTTP/1.1 403 Forbidden');
      return;
    }
  job := get_keyword ('job', params);
  graph := get_keyword ('graph', params);
  body := http_body_read ();
  if (job = 'query')
    {
      set transaction_timeout = atoi (get_keyword ('milliseconds', params));
      set_user_id ('SPARQL', 1);
      DB.DBA.lodpress_answer (string_output_string (body), atoi (get_keyword ('rows', params)),
                              atoi (get_keyword ('bytes', params)));
    }
  else if (job = 'interrupt')
    {
      while (DB.DBA.lodpress_is_pending (string_output_string (body)))
        {
          txn_killall (6);
          delay (0.05);
        }
    }
  else if (job = 'save')
    exec ('checkpoint');
  else
    {
      log_enable (2, 1);
      graph_id := iri_to_id (graph);
      if (job = 'add')
        DB.DBA.TTLP_V (body, '', graph, 0, 3, 0, 2);
      else if (job = 'clear')
        delete from DB.DBA.RDF_QUAD where G = graph_id;
      else if (job = 'remove')
        foreach (varchar subject in split_and_decode (string_output_string (body), 0, '\0\0\n')) do
          if (subject <> '') delete from DB.DBA.RDF_QUAD where G = graph_id and S = iri_to_id (subject, 0);
      commit work;
    }
};

-- One procedure, so that the last line is reached only if all went well.
create procedure DB.DBA.lodpress_lock_up ()
{
  user_set_password ('dba', 'THE_PASSWORD');
  update DB.DBA.SYS_USERS set U_ACCOUNT_DISABLED = 1 where U_IS_ROLE = 0 and U_NAME not in ('dba', 'nobody');
  for (select HP_HOST as host, HP_LISTEN_HOST as listener, HP_LPATH as lpath from DB.DBA.HTTP_PATH) do
    {
      DB.DBA.VHOST_REMOVE (host, listener, lpath);
      http_map_del (lpath, host, listener);
    }
  delete from DB.DBA.HTTP_PATH;
  -- Nothing uses its index of words, which would double the time of a load.
  if (exists (select 1 from DB.DBA.RDF_OBJ_FT_RULES)) DB.DBA.RDF_OBJ_FT_RULE_DEL (null, null, 'ALL');
  foreach (varchar name in vector ('text', 'joined', 'whole', 'divided', 'date_part', 'matches', 'replaced',
                                   'either', 'answer')) do
    exec (sprintf ('grant execute on DB.DBA.lodpress_%s to "SPARQL"', name));
  -- Every path leads here, as one that led nowhere would reach its built-in handlers.
  registry_set ('/!lodpress/', 'no_vsp_recompile');
  DB.DBA.VHOST_DEFINE (lpath => '/', ppath => '/!lodpress/', is_dav => 1, vsp_user => 'dba',
                       opts => vector ('noinherit', 1));
  log_message ('lodpress has locked up');
};

DB.DBA.lodpress_lock_up ();
