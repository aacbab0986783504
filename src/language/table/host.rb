# Runs a whole program once for each request, each time in a new child. See wire.rs for the protocol.

module OgradeHost
  REQUESTS, REPLIES, NULL = IO.new(3, "rb"), IO.new(4, "wb"), File.open(File::NULL, "w")
  STARTED, READY, RETURNED, THREW, TOO_DEEP, OUT_OF_MEMORY, FORBIDDEN = 0, 2, 5, 6, 7, 8, 9
  NOTHING, INT, LIST, TEXT = 0, 2, 6, 7
  MARK_BEGIN, MARK_END, METER_MARKS, HEADER_WORDS = 0x6f67726164650002, 0x6f67726164650003, 1, 8
  SORT, SELECTION, RANDOMNESS, BISECTION, MODULAR_POWER, BIG_INTEGERS, PERMUTATIONS = 1, 4, 8, 16, 32, 64, 4096
  OUTPUT_BYTES, OUTPUT_PER_INPUT_BYTE = 8 << 20, 16
  # Sums of halves outgrow the cut-off by a digit at each level.
  CARRY_DIGITS, BITS_PER_DIGIT = 8, 3.33
  # What a child exits with once it has replied, and when there are no more requests.
  HAS_REPLIED, IS_DONE = 111, 112
  PROGRAM = ARGV.shift

  Request = Struct.new(:seed, :meter, :budget, :bans, :small_sort, :cutoff, :answer_length, :mode, :input)

  class << self
    def encoded(value)
      case value
      when nil then [NOTHING].pack("q")
      when Integer then [INT, value].pack("q2")
      when Array then [LIST, value.size].pack("q2") + value.map { |item| encoded(item) }.join
      else [TEXT, value.bytesize].pack("q2") + value.b + "\0" * (-value.bytesize & 7)
      end
    end

    def reply(status, cost, *values)
      body = [status, cost].pack("q2") + values.map { |value| encoded(value) }.join
      REPLIES.write([body.bytesize / 8].pack("q"), body)
      REPLIES.flush
    end

    # Unbuffered, as the next request is another child's.
    def read(bytes)
      text = "".b
      text << REQUESTS.sysread(bytes - text.bytesize) while text.bytesize < bytes
      text
    rescue EOFError
      exit!(IS_DONE)
    end

    def receive
      frame = read(8 * read(8).unpack1("q"))
      *header, bytes = frame.unpack("q#{HEADER_WORDS + 1}")
      Request.new(*header, frame.byteslice(8 * (HEADER_WORDS + 1), bytes))
    end

    def mark(word)
      NULL.syswrite([word, @request.budget].pack("q2")) if @request.meter == METER_MARKS
    end

    def fail_with(status, message, frames)
      places = (frames || []).first(48).map { |frame| "#{frame.lineno}:#{frame.base_label.delete(':').sub(/^<.*/, '')}:#{frame.path}" }
      reply(status, 0, message, places)
      exit!(HAS_REPLIED)
    end

    # Sends calls of these methods through a test, which says from the receiver and the arguments if one is banned.
    def guard(ban, owners, names, &is_banned)
      return if (@request.bans & ban).zero?

      owners.product(names).each do |owner, name|
        next unless owner.method_defined?(name) || owner.private_method_defined?(name)

        real = owner.instance_method(name)
        owner.define_method(name) do |*arguments, **options, &block|
          is_forbidden = is_banned.nil? || is_banned.call(self, arguments)
          OgradeHost.fail_with(FORBIDDEN, name.to_s, caller_locations) if is_forbidden
          real.bind_call(self, *arguments, **options, &block)
        end
      end
    end

    def guard_all
      small, longest = @request.small_sort, ((@request.cutoff + CARRY_DIGITS) * BITS_PER_DIGIT).to_i
      is_large = ->(items) { ((items.size if items.respond_to?(:size)) || items.count) > small }
      guard(SORT, [Array, Enumerable], %i[sort sort! sort_by sort_by!]) { |items, _| is_large.call(items) }
      guard(SORT | SELECTION, [Array, Enumerable], %i[min max min_by max_by]) { |_, (count)| count && count > small }
      guard(BISECTION, [Array, Range], %i[bsearch bsearch_index])
      guard(RANDOMNESS, [Kernel, Kernel.singleton_class, Random, Random.singleton_class], %i[rand])
      guard(RANDOMNESS, [Array], %i[sample shuffle shuffle!])
      guard(PERMUTATIONS, [Array], %i[permutation])
      guard(MODULAR_POWER, [Integer], %i[pow]) { |_, (exponent, modulus)| modulus && exponent > 2 }
      guard(BIG_INTEGERS, [Integer], %i[*]) { |x, (y)| y.is_a?(Integer) && [x, y].all? { |z| z.bit_length > longest } }
    end

    def processor_time
      Process.clock_gettime(Process::CLOCK_PROCESS_CPUTIME_ID, :nanosecond)
    end

    def finish(error, began)
      mark(MARK_END)
      case error
      when nil, SystemExit then STDOUT.flush unless STDOUT.closed?
      when SystemStackError then fail_with(TOO_DEEP, "", error.backtrace_locations)
      when NoMemoryError then fail_with(OUT_OF_MEMORY, "", nil)
      when Errno::EFBIG then fail_with(THREW, "printed without end", nil)
      else fail_with(THREW, "raised #{error.class}: #{error.message.lines.first&.chomp}", error.backtrace_locations)
      end
      reply(RETURNED, processor_time - began, File.binread(".output"), error&.status || 0)
      exit!(HAS_REPLIED)
    end

    def run(program)
      @request = receive
      guard_all
      File.binwrite(".input", @request.input)
      STDIN.reopen(".input")
      STDOUT.reopen(".output", "w")
      STDERR.reopen(File::NULL, "w")
      Process.setrlimit(:FSIZE, [OUTPUT_BYTES + OUTPUT_PER_INPUT_BYTE * @request.input.bytesize, Process.getrlimit(:FSIZE)[1]].min)
      srand(@request.seed)
      GC.enable unless @request.meter == METER_MARKS
      began = processor_time
      # The first handler runs last, after the program's own.
      at_exit { finish($!, began) }
      mark(MARK_BEGIN)
      program.eval
    end

    def serve
      reply(STARTED, 0)
      # Some of the standard library comes as gems, which are slow to set up.
      require "rubygems" if File.binread(PROGRAM).match?(/^\s*require\s*\(?["'](?!set["'])/)
      program = RubyVM::InstructionSequence.compile_file(PROGRAM)
      trap("XFSZ", "IGNORE")
      # Assigning to $0 would rename the process, which the counter cannot follow.
      $ograde_program = PROGRAM
      eval("alias $0 $ograde_program; alias $PROGRAM_NAME $ograde_program", TOPLEVEL_BINDING)
      reply(READY, 0, nil)
      # The children do all the work, so that each starts from the same heap and costs the same.
      GC.start
      GC.disable
      loop do
        _, status = Process.wait2(fork { run(program) })
        exit!(0) if status.exitstatus == IS_DONE
        next if status.exitstatus == HAS_REPLIED

        status.exited? ? reply(RETURNED, 0, File.binread(".output"), status.exitstatus) : reply(THREW, 0, "was ended by a signal")
      end
    end
  end
end

OgradeHost.serve
