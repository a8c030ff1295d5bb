! Every way of copying and dropping a spline. Valgrind finds what leaks or is freed twice.
program ownership
  use shinai
  implicit none
  type :: model
    type(shinai_curve) :: curve
    type(shinai_surface) :: surface
    integer :: label = 0
  end type model
  type :: pair
    type(shinai_curve), allocatable :: curves(:), optional
    type(shinai_curve) :: fixed(2)
  end type pair
  character(len=200) :: message = ''
  integer :: stat

  call assignment()
  call arrays()
  call components()
  call results_and_arguments()
  call sourced_allocation()
  call lists()
  call never_read()
  call many()
  call handles()
  call threads()

contains

  include 'checks.inc'

  type(shinai_curve) function level(height)
    integer, intent(in) :: height
    level = shinai_interpolate([0d0, 1d0], [0d0, 0d0], 1)
    level = shinai_interpolate([0d0, 1d0], dble([height, height]), 1)
  end function level

  type(model) function model_at(height)
    integer, intent(in) :: height
    model_at%curve = level(height)
    model_at%surface = shinai_surface_interpolate([0d0, 1d0], [0d0, 1d0], spread(dble([height, height]), 1, 2), 1)
    model_at%label = height
  end function model_at

  impure elemental integer function height_of(curve)
    type(shinai_curve), intent(in) :: curve
    height_of = nint(curve%eval(0.5d0))
  end function height_of

  logical function is_at(given, height)
    type(model), intent(in) :: given
    integer, intent(in) :: height
    is_at = all([height_of(given%curve), nint(given%surface%eval(0d0, 0d0)), given%label] == height)
  end function is_at

  subroutine assignment()
    type(shinai_curve) :: a, b, empty, first, unused
    a = level(1)
    b = a
    a = level(2)
    call expect(height_of(b) == 1, 'a copy outlives its original')
    a = a
    call expect(height_of(a) == 2, 'self-assignment')
    a = a%antiderivative()
    call expect_near([a%eval(0.25d0)], [0.5d0], 1d-15, 'assignment from its own function')
    call a%split(0.5d0, first, b)
    unused = a
    call a%free()
    call a%free()
    b = empty
    call expect(a%is_empty(), 'free empties')
    call expect(b%is_empty(), 'an empty curve is assigned')
    a = b%reverse(stat, message)
    call expect_stat(SHINAI_ERROR_NULL_POINTER, 'the spline is empty')
  end subroutine assignment

  subroutine arrays()
    type(shinai_curve) :: row(3), other(3), table(2, 2)
    type(shinai_curve), allocatable :: list(:), longer(:)
    integer :: i
    do i = 1, 3
      row(i) = level(i)
    end do
    other = row
    row = row(3:1:-1)
    call expect(all(height_of(row) == [3, 2, 1]), 'a reversed array')
    row(2:3) = row(1:2)
    row(1) = row(1)
    call expect(all(height_of(row) == [3, 3, 2]), 'overlapping sections')
    call row%free()
    do i = 1, 5
      row(2:3) = row(1:2)
      row(1) = level(i)
    end do
    call expect(all(height_of(row) == [5, 4, 3]), 'a history that starts empty')
    table = other(2)
    call expect(all(height_of(table) == 2), 'a scalar is spread')
    allocate (list(3), longer(4))
    list(:) = other
    longer(:3) = list
    longer(4) = level(4)
    call move_alloc(longer, list)
    call expect(all(height_of(list) == [1, 2, 3, 4]), 'a list grows')
  end subroutine arrays

  subroutine assign_model(to, from)
    type(model), intent(inout) :: to
    type(model), intent(in) :: from
    to = from
  end subroutine assign_model

  subroutine assign_to_itself(given)
    type(model), intent(inout) :: given
    given = given
  end subroutine assign_to_itself

  subroutine components()
    type(model) :: a, b, c, several(2)
    type(pair) :: one, two
    integer :: i
    a = model_at(1)
    call assign_model(b, a)
    call assign_model(c, b)
    call assign_model(a, model_at(2))
    call assign_model(b, a)
    call a%curve%free()
    call expect(is_at(b, 2), 'a type that holds splines is assigned over')
    call expect(is_at(c, 1), 'a copy of a copy outlives both')
    c = c
    call assign_to_itself(c)
    a%curve = level(2)
    call assign_to_itself(a)
    call expect(is_at(a, 2), 'an owner is assigned to itself')
    do i = 1, 3
      a = model_at(i)
      b = a
    end do
    b = model_at(2)
    call expect(is_at(c, 1), 'it is assigned to itself')
    several(1) = c
    several(2) = b
    b = c
    call expect(is_at(several(2), 2), 'an array of them')
    allocate (one%curves(2))
    one%curves(1) = level(5)
    one%curves(2) = level(6)
    one%fixed = one%curves(2:1:-1)
    one%optional = level(7)
    two = one
    call one%curves%free()
    call one%fixed%free()
    deallocate (one%optional)
    call expect(all(height_of(two%curves) == [5, 6]), 'an allocatable array component')
    call expect(all(height_of(two%fixed) == [6, 5]), 'an array component of fixed size')
    call expect(height_of(two%optional) == 7, 'an allocatable component')
  end subroutine components

  subroutine replace(curve, height)
    type(shinai_curve), intent(out) :: curve
    integer, intent(in) :: height
    call expect(curve%is_empty(), 'intent(out) empties')
    curve = level(height)
  end subroutine replace

  subroutine results_and_arguments()
    type(shinai_curve) :: a
    integer :: i
    do i = 1, 3
      call replace(a, i)
      call expect(height_of(level(i)) == i, 'a function result as an argument')
      block
        type(shinai_curve) :: local
        local = a
      end block
    end do
    call expect(height_of(a) == 3, 'intent(out)')
  end subroutine results_and_arguments

  subroutine sourced_allocation()
    type(shinai_curve) :: a
    type(shinai_curve), allocatable :: copy, list(:)
    class(*), allocatable :: anything
    a = level(1)
    allocate (copy, source=a)
    allocate (list(2), source=a)
    allocate (anything, source=a)
    a = level(2)
    call a%free()
    call expect(height_of(copy) == 1, 'source= copies')
    call expect(all(height_of(list) == 1), 'source= copies to an array')
    select type (anything)
    type is (shinai_curve)
      a = anything
    end select
    call expect(height_of(a) == 1, 'source= copies to class(*)')
    deallocate (copy)
    allocate (copy, source=level(3))
    call expect(height_of(copy) == 3, 'source= takes a function result')
  end subroutine sourced_allocation

  subroutine lists()
    type(shinai_curve) :: next
    type(shinai_curve), allocatable :: list(:), other(:)
    integer :: i
    allocate (list(0), other(0))
    do i = 1, 4
      next = level(i)
      list = [list, next]
    end do
    other = list
    list = [list(4:), list(:1)]
    call expect(all(height_of(other) == [1, 2, 3, 4]), 'a list is appended to, and assigned')
    call expect(all(height_of(list) == [4, 1]), 'a list shrinks')
    associate (last => other(4))
      call expect(nint(last%eval(0d0)) == 4, 'associate')
      last = next%reverse()
    end associate
  end subroutine lists

  subroutine never_read()
    type(model) :: a(2), b
    a(1) = model_at(1)
    b = a(1)
    a(2:1:-1) = a
    call ignore(level(1))
  end subroutine never_read

  subroutine ignore(curve)
    type(shinai_curve), intent(in), optional :: curve
    call expect(present(curve), 'an unread result')
  end subroutine ignore

  ! Pieces that are not polynomials, which have the most parts.
  subroutine many()
    type(shinai_curve), allocatable :: curves(:), copies(:)
    integer :: i
    allocate (curves(300), copies(0))
    do i = 1, size(curves), 2
      curves(i) = shinai_interpolate_tension([0d0, 1d0], dble([i, i]), 3d0)
      curves(i + 1) = shinai_interpolate_trigonometric([0d0, 1d0], dble([i, i] + 1), 1, 1d0)
    end do
    copies = curves
    deallocate (curves)
    call expect(all(height_of(copies) == [(i, i=1, size(copies))]), 'many splines')
  end subroutine many

  subroutine handles()
    use shinai_c, only: c_int32_t, c_ptr, shinai_curve_copy, shinai_surface_copy
    type(model), target :: a, b
    type(c_ptr) :: made
    a = model_at(7)
    b%label = 7
    call expect(shinai_curve_copy(a%curve%handle(), 0_c_int32_t, made) == 0, 'a curve lends its handle')
    call b%curve%adopt(made)
    call expect(shinai_surface_copy(a%surface%handle(), 0_c_int32_t, 0_c_int32_t, made) == 0, 'a surface lends its handle')
    call b%surface%adopt(made)
    call b%surface%adopt(a%surface%handle())
    call b%curve%adopt(b%curve%handle())
    call a%surface%free()
    call expect(a%surface%is_empty(), 'a surface is freed')
    call expect(is_at(b, 7), 'handles are adopted')
  end subroutine handles

  subroutine threads()
    type(shinai_curve) :: shared
    integer :: i, total
    shared = level(2)
    total = 0
    !$omp parallel do num_threads(4) reduction(+:total)
    do i = 1, 400
      total = total + use_shared(shared)
    end do
    call expect(total == 400 * 4, 'threads share a curve')
  end subroutine threads

  integer function use_shared(shared)
    type(shinai_curve), intent(in) :: shared
    type(shinai_curve) :: own
    own = shared
    use_shared = height_of(own) + height_of(shared)
  end function use_shared

end program ownership
